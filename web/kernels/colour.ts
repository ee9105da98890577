// The output as RGBA, with the very arithmetic of Frame.to_rgb in the package.

import { Address, clamp, loadPixels, q15, reserve } from "./memory";
import { interleave } from "./output";
import { height, width } from "./picture";

// Weights in Q13, which make Q5 of samples in Q7.
let lumaWeight: i16 = 0;
let redWeight: i16 = 0;
let blueWeight: i16 = 0;
let greenWeightOfU: i16 = 0;
let greenWeightOfV: i16 = 0;
let black: i16 = 0;
// 1 where a chroma sample lies on a luma sample, not between two.
let cositedAcross = 0;
let cositedDown = 0;
// A row of each chroma plane, less 128, in Q5.
let rowOfU: Address = 0;
let rowOfV: Address = 0;

function inQ13(weight: f64): i16 {
  return i16(nearest(weight * 8192));
}

/** `red` and `blue` are their shares of luma. */
export function setColour(red: f64, blue: f64, fullRange: bool, across: bool, down: bool): void {
  const chromaGain = fullRange ? 1.0 : 255.0 / 224.0;
  const ofV = (2 - 2 * red) * chromaGain;
  const ofU = (2 - 2 * blue) * chromaGain;
  lumaWeight = inQ13(fullRange ? 1.0 : 255.0 / 219.0);
  redWeight = inQ13(ofV);
  blueWeight = inQ13(ofU);
  greenWeightOfU = inQ13((-ofU * blue) / (1 - red - blue));
  greenWeightOfV = inQ13((-ofV * red) / (1 - red - blue));
  black = fullRange ? 0 : 16;
  cositedAcross = i32(across);
  cositedDown = i32(down);
  rowOfU = reserve(width + 1);
  rowOfV = reserve(width + 1);
}

export function writeRgba(target: Address, planes: Address): void {
  const columns = (width + 1) >> 1;
  const rows = (height + 1) >> 1;
  const u = planes + width * height;
  const v = u + columns * rows;
  for (let y = 0; y < height; y++) {
    const side = 2 * (y & 1) - 1;
    const near = (y >> 1) * columns;
    const far = clamp((y >> 1) + side, 0, rows - 1) * columns;
    blendRows(rowOfU, u + near, u + far, 8 + 8 * side * cositedDown, columns);
    blendRows(rowOfV, v + near, v + far, 8 + 8 * side * cositedDown, columns);
    convertRow(target + 4 * y * width, planes + y * width);
  }
}

/** `farShare` is in 32nds. The end samples are repeated. */
function blendRows(row: Address, near: Address, far: Address, farShare: i32, columns: i32): void {
  for (let x = 0; x < columns; x += 8) {
    const nearPart = i16x8.mul(loadPixels(near + x), i16x8.splat(i16(32 - farShare)));
    const farPart = i16x8.mul(loadPixels(far + x), i16x8.splat(i16(farShare)));
    v128.store(row + 2 * x, i16x8.sub(i16x8.add(nearPart, farPart), i16x8.splat(128 << 5)));
  }
  store<i16>(row - 2, load<i16>(row));
  store<i16>(row + 2 * columns, load<i16>(row + 2 * columns - 2));
}

/** Chroma in Q7 at the even pixels, for a `side` of -1, or at the odd ones. */
function chromaAt(row: Address, side: i32): v128 {
  const here = v128.load(row);
  const quarters = i16x8.splat(i16(1 + side * cositedAcross));
  return i16x8.add(i16x8.shl(here, 2), i16x8.mul(i16x8.sub(v128.load(row + 2 * side), here), quarters));
}

function lumaOf(samples: v128): v128 {
  const level = i16x8.shl(i16x8.sub(samples, i16x8.splat(black)), 7);
  return i16x8.add(q15(level, i16x8.splat(lumaWeight)), i16x8.splat(16));
}

function plus(sum: v128, chroma: v128, weight: i16): v128 {
  return i16x8.add(sum, q15(chroma, i16x8.splat(weight)));
}

function channel(evens: v128, odds: v128): v128 {
  return interleave(i16x8.shr_s(evens, 5), i16x8.shr_s(odds, 5));
}

function convertRow(target: Address, luma: Address): void {
  const opaque = i8x16.splat(-1);
  for (let x = 0; x < width; x += 16, target += 64) {
    const pairs = v128.load(luma + x);
    const even = lumaOf(v128.and(pairs, i16x8.splat(255)));
    const odd = lumaOf(i16x8.shr_u(pairs, 8));
    const evenU = chromaAt(rowOfU + x, -1);
    const oddU = chromaAt(rowOfU + x, 1);
    const evenV = chromaAt(rowOfV + x, -1);
    const oddV = chromaAt(rowOfV + x, 1);
    const red = channel(plus(even, evenV, redWeight), plus(odd, oddV, redWeight));
    const blue = channel(plus(even, evenU, blueWeight), plus(odd, oddU, blueWeight));
    const green = channel(
      plus(plus(even, evenU, greenWeightOfU), evenV, greenWeightOfV),
      plus(plus(odd, oddU, greenWeightOfU), oddV, greenWeightOfV),
    );
    storeEight(target, lowPairs(red, green), lowPairs(blue, opaque));
    storeEight(target + 32, highPairs(red, green), highPairs(blue, opaque));
  }
}

function lowPairs(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

function highPairs(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

function storeEight(target: Address, redGreen: v128, blueAlpha: v128): void {
  v128.store(target, i16x8.shuffle(redGreen, blueAlpha, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(target, i16x8.shuffle(redGreen, blueAlpha, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}
