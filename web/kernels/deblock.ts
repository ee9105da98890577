// docs/frame-format.md, "Deblocking". Each step takes the edges of eight cells in a row, one in each lane.

import { Address, clamp, loadPixels, q15 } from "./memory";
import {
  AMOUNT,
  CELL_INTRA,
  columns,
  motions,
  Plane,
  recordPitch,
  refreshEnd,
  SPAN,
  STEP_SHIFT,
} from "./picture";

// What `filterLanes` gives: the pixels p1 and q0, and then p0 and q1, eight of each.
const FILTERED = i32(memory.data(32, 16));

export function deblock(plane: Plane): void {
  // A row's horizontal edges need the vertical ones of that row and the one above, and no others.
  for (let row = 0; row < plane.height >> 2; row++) {
    deblockVerticalEdges(plane, row);
    if (row) deblockHorizontalEdges(plane, row);
  }
}

function splat(value: i32): v128 {
  return i16x8.splat(i16(value));
}

function hasNone(lanes: v128, bits: v128): v128 {
  return i16x8.eq(v128.and(lanes, bits), splat(0));
}

/** How many cells of this row lie in tiles that the sweep has reached. */
function refreshedCells(plane: Plane, row: i32): v128 {
  const bits = 3 - plane.shift;
  return splat(clamp(refreshEnd - (row >> bits) * columns, 0, columns) << bits);
}

/** A mask of the luma cells from (`column`, `row`) on whose motion differs from that `back` records before. */
function motionsDiffer(column: i32, row: i32, back: i32): v128 {
  const at = motions + 4 * ((row >> 1) * recordPitch + (column >> 1));
  const distance = i16x8.abs(i16x8.sub(v128.load(at), v128.load(at - 4 * back)));
  return i32x4.ne(i16x8.shr_u(distance, 1), splat(0));
}

function limitsOf(p: v128, q: v128, isEdge: v128, hasMoved: v128): v128 {
  const either = v128.or(p, q);
  const isActive = v128.and(isEdge, v128.or(v128.not(hasNone(either, splat(AMOUNT | CELL_INTRA))), hasMoved));
  const strength = v128.bitselect(splat(6), splat(10), hasNone(either, splat(CELL_INTRA)));
  const step = i16x8.shr_u(i16x8.max_u(p, q), STEP_SHIFT);
  const product = i16x8.mul(step, i16x8.add(strength, v128.and(v128.and(p, q), splat(3))));
  return v128.and(i16x8.shr_u(i16x8.add(product, splat(32)), 6), isActive);
}

function filterLanes(p1: v128, p0: v128, q0: v128, q1: v128, limit: v128): void {
  const jump = i16x8.sub(i16x8.mul(i16x8.sub(q0, p0), splat(3)), i16x8.sub(q1, p1));
  const excess = q15(jump, splat(5120));
  const fading = i16x8.sub_sat_u(i16x8.mul(limit, splat(3)), i16x8.shr_u(i16x8.abs(excess), 1));
  const allowed = i16x8.min_s(limit, fading);
  const inner = i16x8.max_s(i16x8.min_s(excess, allowed), i16x8.neg(allowed));
  const outer = q15(inner, splat(7168));
  v128.store(FILTERED, i8x16.narrow_i16x8_u(i16x8.add(p1, outer), i16x8.sub(q0, inner)));
  v128.store(FILTERED, i8x16.narrow_i16x8_u(i16x8.add(p0, inner), i16x8.sub(q1, outer)), 16);
}

function deblockVerticalEdges(plane: Plane, row: i32): void {
  const count = plane.width >> 2;
  const front = refreshedCells(plane, row);
  for (let column = 0; column < count; column += 8) {
    const cells = plane.cells + row * plane.cellPitch + 2 * column;
    const q = v128.load(cells);
    const places = i16x8.add(i16x8(0, 1, 2, 3, 4, 5, 6, 7), splat(column));
    const isInside = v128.and(i16x8.gt_s(places, splat(0)), i16x8.lt_s(places, splat(count)));
    const isEdge = v128.andnot(
      v128.and(hasNone(places, v128.and(q, splat(SPAN))), isInside),
      i16x8.eq(places, front),
    );
    // Only every other cell starts a block's record.
    const hasMoved = plane.shift ? splat(0) : v128.and(motionsDiffer(column, row, 1), i32x4.splat(0xffff));
    const limits = limitsOf(v128.load(cells - 2), q, isEdge, hasMoved);
    if (!v128.any_true(limits)) continue;
    let at = plane.work + 4 * (row * plane.pitch + column) - 2;
    for (let line = 0; line < 4; line++, at += plane.pitch) filterVerticalEdges(at, limits);
  }
}

/** The 32 pixels at `at` are p1, p0, q0 and q1 of each edge in turn. */
function filterVerticalEdges(at: Address, limits: v128): void {
  const first = v128.load(at);
  const second = v128.load(at, 16);
  const low = i32x4.splat(0xffff);
  const ps = i16x8.narrow_i32x4_u(v128.and(first, low), v128.and(second, low));
  const qs = i16x8.narrow_i32x4_u(i32x4.shr_u(first, 16), i32x4.shr_u(second, 16));
  filterLanes(
    v128.and(ps, splat(255)),
    i16x8.shr_u(ps, 8),
    v128.and(qs, splat(255)),
    i16x8.shr_u(qs, 8),
    limits,
  );
  const evens = v128.load(FILTERED);
  const odds = v128.load(FILTERED, 16);
  const newPs = i8x16.shuffle(evens, odds, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  const newQs = i8x16.shuffle(evens, odds, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  v128.store(at, i16x8.shuffle(newPs, newQs, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(at, i16x8.shuffle(newPs, newQs, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

function deblockHorizontalEdges(plane: Plane, row: i32): void {
  const count = plane.width >> 2;
  const front = refreshedCells(plane, row);
  const frontAbove = refreshedCells(plane, row - 1);
  for (let column = 0; column < count; column += 8) {
    const cells = plane.cells + row * plane.cellPitch + 2 * column;
    const q = v128.load(cells);
    const places = i16x8.add(i16x8(0, 1, 2, 3, 4, 5, 6, 7), splat(column));
    const isFront = v128.xor(i16x8.lt_s(places, front), i16x8.lt_s(places, frontAbove));
    const isEdge = v128.andnot(
      v128.and(hasNone(q, splat(row & SPAN)), i16x8.lt_s(places, splat(count))),
      isFront,
    );
    if (!v128.any_true(isEdge)) continue;
    const hasMoved = plane.shift || row & 1 ? splat(0) : motionsDiffer(column, row, recordPitch);
    let limits = limitsOf(v128.load(cells - plane.cellPitch), q, isEdge, hasMoved);
    for (let at = plane.work + 4 * (row * plane.pitch + column); v128.any_true(limits); at += 8) {
      if (i32x4.extract_lane(limits, 0)) {
        filterHorizontalEdges(at, plane.pitch, i16x8.shuffle(limits, limits, 0, 0, 0, 0, 1, 1, 1, 1));
      }
      limits = i32x4.shuffle(limits, splat(0), 1, 2, 3, 4);
    }
  }
}

function filterHorizontalEdges(at: Address, pitch: i32, limits: v128): void {
  const top = at - 2 * pitch;
  filterLanes(loadPixels(top), loadPixels(at - pitch), loadPixels(at), loadPixels(at + pitch), limits);
  store<u64>(top, load<u64>(FILTERED));
  store<u64>(at, load<u64>(FILTERED, 8));
  store<u64>(at - pitch, load<u64>(FILTERED, 16));
  store<u64>(at + pitch, load<u64>(FILTERED, 24));
}
