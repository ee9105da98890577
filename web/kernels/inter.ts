// docs/frame-format.md, "Inter prediction".

import { Address, clamp, copySquare, loadPixels, q15, storePixels } from "./memory";
import { BACKGROUND_MOTION, BORDER, columns, isFromBackground, Plane, TILE } from "./picture";
import { visibleTiles } from "./slice";

// biome-ignore format: the taps of one fraction stand together
const LUMA_TAPS = i32(memory.data<i16>([
  0, 0, 0, 64, 0, 0, 0, 0,  -1, 4, -10, 57, 18, -5, 1, 0,
  -1, 4, -10, 39, 39, -10, 4, -1,  0, 1, -5, 18, 57, -10, 4, -1,
]));
// biome-ignore format: as above
const CHROMA_TAPS = i32(memory.data<i16>([
  0, 64, 0, 0,  -3, 61, 6, 0,  -4, 55, 14, -1,  -4, 46, 25, -3,
  -4, 36, 36, -4,  -3, 25, 46, -4,  -1, 14, 55, -4,  0, 6, 61, -3,
]));

const WINDOW_PITCH = 48;
const WINDOW = i32(memory.data((TILE + 8) * WINDOW_PITCH, 16));
/** A strip of eight columns after the first pass, in Q6. */
const ACROSS = i32(memory.data((TILE + 8) * 16, 16));

export function predictInter(plane: Plane, x: i32, y: i32, size: i32, motion: i32): void {
  let pixels = plane.reference;
  if (isFromBackground(motion)) {
    pixels = plane.background;
    motion -= BACKGROUND_MOTION;
  }
  const fractionBits = 2 + plane.shift;
  const fractionX = motion & ((1 << fractionBits) - 1);
  const fractionY = (motion >> 16) & ((1 << fractionBits) - 1);
  const before = plane.shift ? 1 : 3;
  const side = size + 2 * before + 1;
  const left = x + (i32(i16(motion)) >> fractionBits) - before;
  const top = y + (motion >> (16 + fractionBits)) - before;

  let window = pixels + top * plane.pitch + left;
  let pitch = plane.pitch;
  if (!isInReach(plane, left, top, side)) {
    gatherWindow(plane, pixels, left, top, side);
    window = WINDOW;
    pitch = WINDOW_PITCH;
  }
  const target = plane.work + y * plane.pitch + x;
  if (!(fractionX | fractionY)) {
    copySquare(target, plane.pitch, window + before * pitch + before, pitch, size);
  } else if (plane.shift) {
    interpolate(target, plane.pitch, window, pitch, size, fractionX, fractionY, 4);
  } else {
    interpolate(target, plane.pitch, window, pitch, size, fractionX, fractionY, 8);
  }
}

/** Whether the window can be read where it lies. */
function isInReach(plane: Plane, left: i32, top: i32, side: i32): bool {
  const right = left + side;
  const bottom = top + side;
  if (min(left, top) < -BORDER || right > plane.width + BORDER || bottom > plane.height + BORDER)
    return false;
  if (!visibleTiles) return true;
  const tile = TILE >> plane.shift;
  const rows = visibleTiles / columns + i32(max(right, 1) <= (visibleTiles % columns) * tile);
  return max(bottom, 1) <= rows * tile;
}

function gatherWindow(plane: Plane, pixels: Address, left: i32, top: i32, side: i32): void {
  const tile = TILE >> plane.shift;
  const rows = visibleTiles ? visibleTiles / columns : plane.height;
  const edge = (visibleTiles % columns) * tile;
  const lastX = (rows ? plane.width : edge) - 1;
  for (let column = 0; column < side; column++) {
    const x = clamp(left + column, 0, lastX);
    const lastY = min((rows + i32(x < edge)) * tile, plane.height) - 1;
    for (let row = 0; row < side; row++) {
      const pixel = load<u8>(pixels + clamp(top + row, 0, lastY) * plane.pitch + x);
      store<u8>(WINDOW + row * WINDOW_PITCH + column, pixel);
    }
  }
}

function tapOf(count: i32, fraction: i32, tap: i32): v128 {
  return v128.load16_splat((count === 8 ? LUMA_TAPS : CHROMA_TAPS) + 2 * (count * fraction + tap));
}

/** `count` is the number of taps, and a constant wherever this is inlined. */
function interpolate(
  target: Address,
  targetPitch: i32,
  window: Address,
  pitch: i32,
  size: i32,
  fractionX: i32,
  fractionY: i32,
  count: i32,
): void {
  const before = count / 2 - 1;
  const rows = fractionY ? size + count - 1 : size;
  if (!fractionY) window += before * pitch;
  for (let x = 0; x < size; x += 8) {
    if (fractionX) filterAcross(window + x, pitch, rows, fractionX, count);
    else scaleAcross(window + x + before, pitch, rows);
    if (fractionY) filterDown(target + x, targetPitch, size, fractionY, count);
    else roundAcross(target + x, targetPitch, size);
  }
}

function scaleAcross(source: Address, pitch: i32, rows: i32): void {
  for (let row = 0; row < rows; row++, source += pitch) {
    v128.store(ACROSS + 16 * row, i16x8.shl(loadPixels(source), 6));
  }
}

/** With the one tap of 64, the second pass rounds twice: ((across + 1 >> 1) + 16) >> 5. */
function roundAcross(target: Address, pitch: i32, size: i32): void {
  for (let row = 0; row < size; row++, target += pitch) {
    const sum = i16x8.add(v128.load(ACROSS + 16 * row), i16x8.splat(33));
    storePixels(target, i16x8.shr_s(sum, 6), size);
  }
}

function fourAcross(at: Address, a: v128, b: v128, c: v128, d: v128): v128 {
  return i16x8.add(
    i16x8.add(i16x8.mul(v128.load8x8_u(at), a), i16x8.mul(v128.load8x8_u(at, 1), b)),
    i16x8.add(i16x8.mul(v128.load8x8_u(at, 2), c), i16x8.mul(v128.load8x8_u(at, 3), d)),
  );
}

function filterAcross(source: Address, pitch: i32, rows: i32, fraction: i32, count: i32): void {
  const a = tapOf(count, fraction, 0);
  const b = tapOf(count, fraction, 1);
  const c = tapOf(count, fraction, 2);
  const d = tapOf(count, fraction, 3);
  const e = tapOf(count, fraction, count - 4);
  const f = tapOf(count, fraction, count - 3);
  const g = tapOf(count, fraction, count - 2);
  const h = tapOf(count, fraction, count - 1);
  for (let row = 0; row < rows; row++, source += pitch) {
    let sum = fourAcross(source, a, b, c, d);
    if (count === 8) sum = i16x8.add(sum, fourAcross(source + 4, e, f, g, h));
    v128.store(ACROSS + 16 * row, sum);
  }
}

function fourDown(at: Address, a: v128, b: v128, c: v128, d: v128): v128 {
  return i16x8.add(
    i16x8.add(q15(v128.load(at), a), q15(v128.load(at, 16), b)),
    i16x8.add(q15(v128.load(at, 32), c), q15(v128.load(at, 48), d)),
  );
}

function filterDown(target: Address, pitch: i32, size: i32, fraction: i32, count: i32): void {
  const a = i16x8.shl(tapOf(count, fraction, 0), 8);
  const b = i16x8.shl(tapOf(count, fraction, 1), 8);
  const c = i16x8.shl(tapOf(count, fraction, 2), 8);
  const d = i16x8.shl(tapOf(count, fraction, 3), 8);
  const e = i16x8.shl(tapOf(count, fraction, count - 4), 8);
  const f = i16x8.shl(tapOf(count, fraction, count - 3), 8);
  const g = i16x8.shl(tapOf(count, fraction, count - 2), 8);
  const h = i16x8.shl(tapOf(count, fraction, count - 1), 8);
  for (let row = 0; row < size; row++, target += pitch) {
    const at = ACROSS + 16 * row;
    let sum = i16x8.add(fourDown(at, a, b, c, d), i16x8.splat(16));
    if (count === 8) sum = i16x8.add(sum, fourDown(at + 64, e, f, g, h));
    storePixels(target, i16x8.shr_s(sum, 5), size);
  }
}
