// A codebook's model, ready for decoding: docs/codebook-format.md.

import { Address, reserve } from "./memory";
import { isFormat2 } from "./picture";

export const CONTEXT_BYTES = 32; // 16 upper bounds
export const PATCH_BYTES = 1344;

export let indexBits = 0;
export let isClassed = false;
export let shapes: Address = 0;
/** 0 unless the codebook is averaged. */
export let patches: Address = 0;
/** In format 1: how many symbols each book has, and their bounds. */
export let shapeSymbols = 0;
export let shapeBounds: Address = 0;
export let priors: Address = 0;
export let priorSetBytes = 0;

export function takeModel(model: Address, bits: i32, classed: bool, averaged: bool): void {
  const books = classed ? 6 : 1;
  const entries = 1 << bits;
  const contexts = isFormat2 ? 588 : 468;
  const sets = isFormat2 ? 8 : 3;
  indexBits = bits;
  isClassed = classed;
  shapes = model;
  let weights = model + books * entries * 16;
  if (!isFormat2) {
    shapeSymbols = entries << i32(classed);
    shapeBounds = reserve(2 * books * shapeSymbols);
    for (let book = 0; book < books; book++, weights += entries) {
      writeBounds(shapeBounds + 2 * book * shapeSymbols, weights, shapeSymbols, i32(classed));
    }
  }
  priorSetBytes = contexts * CONTEXT_BYTES;
  priors = reserve(sets * priorSetBytes);
  for (let context = 0; context < sets * contexts; context++, weights += 16) {
    writeBounds(priors + context * CONTEXT_BYTES, weights, 16, 0);
  }
  patches = averaged ? weights : 0;
}

/** Each weight serves 2 ** `sharing` symbols. */
function writeBounds(bounds: Address, weights: Address, count: i32, sharing: i32): void {
  let total: i64 = 0;
  for (let symbol = 0; symbol < count; symbol++) total += weightValue(weights + (symbol >> sharing));
  let sum: i64 = 0;
  for (let symbol = 0; symbol < count; symbol++) {
    sum += weightValue(weights + (symbol >> sharing));
    store<u16>(bounds + 2 * symbol, i32((sum * (32768 - count)) / total) + symbol + 1);
  }
}

function weightValue(at: Address): i32 {
  const weight = i32(load<u8>(at));
  return (16 + (weight & 15)) << (weight >> 4);
}
