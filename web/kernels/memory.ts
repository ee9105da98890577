// The kernels use no objects and no collector: memory is reserved once, for one video.

export type Address = i32;

const PAGE_BITS = 16;
const MARGIN = 64; // Vector loads and stores may run this far past either end of a reservation.

let top: Address = i32(__heap_base) + MARGIN;

/** Zeroed bytes, aligned to 16. It traps if there is no more memory. */
export function reserve(bytes: i32): Address {
  const start = (top + 15) & ~15;
  top = start + bytes + MARGIN;
  const missing = (top >> PAGE_BITS) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
  return start;
}

export function clamp(value: i32, low: i32, high: i32): i32 {
  return max(low, min(value, high));
}

/** Eight pixels as 16-bit lanes. */
export function loadPixels(at: Address): v128 {
  return v128.load8x8_u(at);
}

/** Clamp 16-bit lanes to pixels, and store eight, or four in a square of that `size`. */
export function storePixels(at: Address, lanes: v128, size: i32): void {
  const pixels = i8x16.narrow_i16x8_u(lanes, lanes);
  if (size === 4) v128.store32_lane(at, pixels, 0);
  else v128.store64_lane(at, pixels, 0);
}

/** Copy a square of 4, 8, 16 or 32 bytes a side. */
export function copySquare(target: Address, pitch: i32, source: Address, sourcePitch: i32, size: i32): void {
  for (let row = 0; row < size; row++) {
    if (size >= 16) {
      v128.store(target, v128.load(source));
      if (size === 32) v128.store(target, v128.load(source, 16), 16);
    } else if (size === 8) store<u64>(target, load<u64>(source));
    else store<u32>(target, load<u32>(source));
    target += pitch;
    source += sourcePitch;
  }
}

/** Fill `rows` rows of 1, 2, 4, 8 or 16 bytes from the low lanes of `value`. */
export function fillRows(target: Address, pitch: i32, rows: i32, bytes: i32, value: v128): void {
  for (let row = 0; row < rows; row++) {
    if (bytes === 16) v128.store(target, value);
    else if (bytes === 8) v128.store64_lane(target, value, 0);
    else if (bytes === 4) v128.store32_lane(target, value, 0);
    else if (bytes === 2) v128.store16_lane(target, value, 0);
    else v128.store8_lane(target, value, 0);
    target += pitch;
  }
}

/** (a * b + 16384) >> 15 in each 16-bit lane. */
export function q15(a: v128, b: v128): v128 {
  return i16x8.q15mulr_sat_s(a, b);
}
