// docs/frame-format.md, "Intra prediction". Edges are arrays of 16-bit values.

import { Address, loadPixels, q15, storePixels } from "./memory";
import { Plane, TILE } from "./picture";
import { ABOVE, ABOVE_RIGHT, availableSides, CORNER, LEFT } from "./slice";

const FLAT = 0;
const PLANAR = 1;
const FIRST_FROM_ABOVE = 9;
const SLOPES = memory.data<i8>([0, 0, 20, 10, 4, 0, -4, -10, -20, -32, -18, -7, 0, 7, 18, 32]);

// Each has room from index -TILE to 3 * TILE.
const TOP_EDGE = i32(memory.data(8 * TILE, 16)) + 2 * TILE;
const LEFT_EDGE = i32(memory.data(8 * TILE, 16)) + 2 * TILE;
const RAW_EDGE = i32(memory.data(4 * TILE, 16)) + TILE;
const TRANSPOSED = i32(memory.data(TILE * TILE, 16));

export function predictIntra(plane: Plane, x: i32, y: i32, size: i32, mode: i32): void {
  const pitch = plane.pitch;
  const pixels = plane.work + y * pitch + x;
  const sides = availableSides(x << plane.shift, y << plane.shift, size << plane.shift);
  const standIn: u8 = sides & LEFT ? load<u8>(pixels - 1) : sides & ABOVE ? load<u8>(pixels - pitch) : 128;
  const corner = sides & CORNER ? load<u8>(pixels - pitch - 1) : standIn;
  const above = sides & ABOVE ? min(sides & ABOVE_RIGHT ? 2 * size : size, plane.width - x) : 0;
  buildEdge(TOP_EDGE, pixels - pitch, 1, above, size, corner, standIn);
  buildEdge(LEFT_EDGE, pixels - 1, pitch, sides & LEFT ? size : 0, size, corner, standIn);

  const slope = i32(load<i8>(SLOPES + mode));
  if (mode === FLAT) predictFlat(pixels, pitch, size);
  else if (mode === PLANAR) predictPlanar(pixels, pitch, size);
  else if (mode >= FIRST_FROM_ABOVE) predictAlong(pixels, pitch, size, TOP_EDGE, LEFT_EDGE, slope);
  else {
    predictAlong(TRANSPOSED, TILE, size, LEFT_EDGE, TOP_EDGE, slope);
    transpose(pixels, pitch, size);
  }
}

/** From `count` pixels that lie `spacing` apart. */
function buildEdge(
  edge: Address,
  from: Address,
  spacing: i32,
  count: i32,
  size: i32,
  corner: u8,
  last: u8,
): void {
  store<u8>(RAW_EDGE - 1, corner);
  for (let index = 0; index < count; index++, from += spacing) {
    last = load<u8>(from);
    store<u8>(RAW_EDGE + index, last);
  }
  for (let index = count; index < 2 * size + 2; index += 16) v128.store(RAW_EDGE + index, i8x16.splat(last));
  store<i16>(edge - 2, corner);
  for (let index = 0; index <= 2 * size; index += 8) {
    const at = RAW_EDGE + index;
    const outer = i16x8.add(i16x8.add(loadPixels(at - 1), loadPixels(at + 1)), i16x8.splat(2));
    v128.store(edge + 2 * index, i16x8.shr_u(i16x8.add(outer, i16x8.shl(loadPixels(at), 1)), 2));
  }
}

function predictFlat(pixels: Address, pitch: i32, size: i32): void {
  let sum = size;
  for (let at = 0; at < 2 * size; at += 2) sum += i32(load<i16>(TOP_EDGE + at)) + load<i16>(LEFT_EDGE + at);
  const mean = i16x8.splat(i16(sum >> (ctz(size) + 1)));
  for (let y = 0; y < size; y++, pixels += pitch) {
    for (let x = 0; x < size; x += 8) storePixels(pixels + x, mean, size);
  }
}

function predictPlanar(pixels: Address, pitch: i32, size: i32): void {
  const sizes = i16x8.splat(i16(size));
  const right = v128.load16_splat(TOP_EDGE + 2 * size);
  const bottom = v128.load16_splat(LEFT_EDGE + 2 * size);
  for (let x = 0; x < size; x += 8) {
    const top = v128.load(TOP_EDGE + 2 * x);
    const rightShare = i16x8.add(i16x8(1, 2, 3, 4, 5, 6, 7, 8), i16x8.splat(i16(x)));
    const leftShare = i16x8.sub(sizes, rightShare);
    let rest = i16x8.add(i16x8.add(i16x8.mul(rightShare, right), i16x8.mul(sizes, top)), sizes);
    for (let y = 0; y < size; y++) {
      rest = i16x8.add(rest, i16x8.sub(bottom, top));
      const sum = i16x8.add(rest, i16x8.mul(leftShare, v128.load16_splat(LEFT_EDGE + 2 * y)));
      storePixels(pixels + y * pitch + x, i16x8.shr_u(sum, ctz(size) + 1), size);
    }
  }
}

function predictAlong(
  pixels: Address,
  pitch: i32,
  size: i32,
  edge: Address,
  other: Address,
  slope: i32,
): void {
  for (let index = (size * slope) >> 5; index < -1; index++) {
    const source = (((-1 - index) * (8192 / -slope) + 128) >> 8) - 1;
    store<i16>(edge + 2 * index, load<i16>(other + 2 * source));
  }
  for (let y = 0, offset = slope; y < size; y++, offset += slope, pixels += pitch) {
    const share = i16x8.splat(i16((offset & 31) << 10));
    for (let x = 0; x < size; x += 8) {
      const at = edge + 2 * (x + (offset >> 5));
      const near = v128.load(at);
      storePixels(pixels + x, i16x8.add(near, q15(i16x8.sub(v128.load(at, 2), near), share)), size);
    }
  }
}

function transpose(pixels: Address, pitch: i32, size: i32): void {
  for (let y = 0; y < size; y += 4) {
    for (let x = 0; x < size; x += 4) {
      const from = TRANSPOSED + x * TILE + y;
      const rows = i32x4(
        load<i32>(from),
        load<i32>(from, TILE),
        load<i32>(from, 2 * TILE),
        load<i32>(from, 3 * TILE),
      );
      const turned = i8x16.shuffle(rows, rows, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
      const to = pixels + y * pitch + x;
      v128.store32_lane(to, turned, 0);
      v128.store32_lane(to + pitch, turned, 1);
      v128.store32_lane(to + 2 * pitch, turned, 2);
      v128.store32_lane(to + 3 * pitch, turned, 3);
    }
  }
}
