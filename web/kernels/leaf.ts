// The symbols and pixels of a leaf: docs/frame-format.md, "Residual trees". Patches are in Q5.

import { Address, loadPixels, q15, storePixels } from "./memory";
import { indexBits, isClassed, PATCH_BYTES, patches, shapeBounds, shapeSymbols, shapes } from "./model";
import { isFormat2 } from "./picture";
import { readBits, readMagnitude, readSymbol, readWithBounds } from "./symbols";

const FORMAT_1_GAIN_CONTEXTS = 84;
const GAIN_CONTEXTS = 468;
const GAIN_CLASSES = memory.data<u8>([0, 1, 2, 3, 4, 4, 4, 5]);
const LENGTHS = memory.data<u16>([
  12, 17, 23, 31, 42, 56, 76, 104, 144, 208, 320, 512, 880, 1600, 3200, 7200,
]);

// biome-ignore format: two or three rows of a matrix on each line
const UPPER_HALVES = memory.data<i16>([
  18688, -2844, 673, -134,  13305, 3419, -408, 68,
  2539, 15943, -2570, 472,  -1964, 15741, 2813, -206,

  19432, -3883, 1075, -241,  17975, -2116, 683, -158,  15061, 1418, -101, 6,
  10689, 6720, -1277, 253,  4860, 13788, -2846, 582,  799, 17240, -2173, 519,
  -1496, 17075, 741, 64,  -2023, 13294, 5897, -784,

  19626, -4159, 1188, -271,  19254, -3703, 1082, -249,  18511, -2793, 869, -203,
  17396, -1428, 550, -135,  15910, 393, 125, -43,  14052, 2669, -407, 71,
  11822, 5400, -1045, 207,  9220, 8586, -1790, 367,  6247, 12228, -2640, 549,
  3729, 14936, -2907, 626,  1667, 16711, -2589, 595,  59, 17553, -1687, 459,
  -1093, 17462, -200, 216,  -1791, 16437, 1871, -134,  -2033, 14480, 4526, -589,
  -1819, 11589, 7765, -1151,
]);

/** For each level, the four columns of its matrix, each with room for 32 rows. */
const ENLARGERS = i32(memory.data(4 * 4 * 64, 16));
const PATCH = i32(memory.data(2 * 32 * 32, 16));

export function fillEnlargers(): void {
  let source = UPPER_HALVES;
  for (let level = 1; level <= 3; level++) {
    const size = 4 << level;
    for (let row = 0; row < size / 2; row++) {
      for (let column = 0; column < 4; column++, source += 2) {
        store<i16>(ENLARGERS + 256 * level + 64 * column + 2 * row, load<i16>(source));
        store<i16>(ENLARGERS + 256 * level + 64 * (3 - column) + 2 * (size - 1 - row), load<i16>(source));
      }
    }
  }
}

/** Read a leaf's stages, and add it to the prediction at `pixels`. */
export function addLeaf(
  pixels: Address,
  pitch: i32,
  level: i32,
  intra: i32,
  step: i32,
  mean: i32,
  stages: i32,
): void {
  const size = 4 << level;
  const isLarge = i32(level > 0);
  const kind = 2 * intra + isLarge;
  const hasOwnSize = patches !== 0 && level > 0;
  const elements = hasOwnSize ? size * size : 16;
  const flat = min((abs(mean) * step + (1 << level)) >> (level + 1), 32767);
  const first = i16x8.splat(i16(mean < 0 ? -flat : flat));
  for (let at = 0; at < elements; at += 8) v128.store(PATCH + 2 * at, first);

  for (let stage = 0, gain = 0; stage < stages; stage++) {
    const book = isClassed ? (stage ? 4 : 2 - 2 * intra) + isLarge : 0;
    let length: i32;
    let symbol: i32;
    if (isFormat2) {
      const gainClass = stage ? 3 * min(gain, 8) + min(stages - stage, 3) + 2 : min(stages, 6) - 1;
      gain = 1 + readSymbol(GAIN_CONTEXTS + kind * 30 + gainClass);
      length = load<u16>(LENGTHS + 2 * (gain - 1));
      symbol = readBits(indexBits + 3);
    } else {
      const group = kind * 6 + i32(load<u8>(GAIN_CLASSES + min(gain, 7)));
      gain = 1 + readMagnitude(FORMAT_1_GAIN_CONTEXTS + group * 2 + i32(stage + 1 < stages));
      length = 8 * (gain + 1);
      symbol = readWithBounds(shapeBounds + 2 * book * shapeSymbols, shapeSymbols);
    }
    const amplitude = i16x8.splat(i16(min((length * step) >> (level + 2), 32767)));
    if (hasOwnSize) {
      const stored = patches + symbol * PATCH_BYTES + (elements - 64) / 3; // after the smaller sizes
      for (let at = 0; at < elements; at += 16) addShape(PATCH + 2 * at, v128.load(stored + at), amplitude);
    } else {
      addShape(PATCH, shapeOf(book, symbol), amplitude);
    }
  }

  if (level === 0) addSmallPatch(pixels, pitch);
  else if (hasOwnSize) addLargePatch(pixels, pitch, size);
  else addEnlargedPatch(pixels, pitch, level);
}

function shapeOf(book: i32, symbol: i32): v128 {
  const variantBits = isFormat2 ? 3 : i32(isClassed);
  const variant = symbol & ((1 << variantBits) - 1);
  const entry = v128.load(shapes + 16 * ((book << indexBits) + (symbol >> variantBits)));
  const mirroring = i8x16.splat(i8((variant & 2 ? 3 : 0) | (variant & 4 ? 12 : 0)));
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const sign = i8x16.splat(i8(-(variant & 1)));
  return i8x16.sub(v128.xor(i8x16.swizzle(entry, v128.xor(places, mirroring)), sign), sign);
}

function addShape(patch: Address, shape: v128, amplitude: v128): void {
  const low = q15(i16x8.shl(i16x8.extend_low_i8x16_u(shape), 8), amplitude);
  const high = q15(i16x8.shl(i16x8.extend_high_i8x16_u(shape), 8), amplitude);
  v128.store(patch, i16x8.add_sat_s(v128.load(patch), low));
  v128.store(patch, i16x8.add_sat_s(v128.load(patch, 16), high), 16);
}

/** (patch + 16) >> 5, without overflow. */
function changeAt(patch: Address): v128 {
  return q15(v128.load(patch), i16x8.splat(1024));
}

function addSmallPatch(pixels: Address, pitch: i32): void {
  for (let half = 0; half < 2; half++, pixels += 2 * pitch) {
    const rows = i16x8.extend_low_i8x16_u(v128.load32_lane(pixels + pitch, v128.load32_zero(pixels), 1));
    const sum = i16x8.add(rows, changeAt(PATCH + 16 * half));
    const clamped = i8x16.narrow_i16x8_u(sum, sum);
    v128.store32_lane(pixels, clamped, 0);
    v128.store32_lane(pixels + pitch, clamped, 1);
  }
}

function addLargePatch(pixels: Address, pitch: i32, size: i32): void {
  for (let y = 0; y < size; y++, pixels += pitch) {
    for (let x = 0; x < size; x += 8) {
      storePixels(pixels + x, i16x8.add(loadPixels(pixels + x), changeAt(PATCH + 2 * (y * size + x))), 8);
    }
  }
}

/** The sum of four vectors, each weighted by one of four values that lie `spacing` bytes apart. */
function mix(a: v128, b: v128, c: v128, d: v128, weights: Address, spacing: i32): v128 {
  return i16x8.add(
    i16x8.add(q15(a, v128.load16_splat(weights)), q15(b, v128.load16_splat(weights + spacing))),
    i16x8.add(
      q15(c, v128.load16_splat(weights + 2 * spacing)),
      q15(d, v128.load16_splat(weights + 3 * spacing)),
    ),
  );
}

function widenedRow(matrixRows: Address, row: i32): v128 {
  const a = v128.load(matrixRows);
  const b = v128.load(matrixRows, 64);
  const c = v128.load(matrixRows, 128);
  const d = v128.load(matrixRows, 192);
  return mix(a, b, c, d, PATCH + 8 * row, 2);
}

function addEnlargedPatch(pixels: Address, pitch: i32, level: i32): void {
  const size = 4 << level;
  const matrix = ENLARGERS + 256 * level;
  for (let x = 0; x < size; x += 8) {
    const a = widenedRow(matrix + 2 * x, 0);
    const b = widenedRow(matrix + 2 * x, 1);
    const c = widenedRow(matrix + 2 * x, 2);
    const d = widenedRow(matrix + 2 * x, 3);
    for (let y = 0, at = pixels + x; y < size; y++, at += pitch) {
      const sum = mix(a, b, c, d, matrix + 2 * y, 64);
      const change = i16x8.shr_s(i16x8.add(sum, i16x8.splat(4)), 3);
      storePixels(at, i16x8.add(loadPixels(at), change), 8);
    }
  }
}
