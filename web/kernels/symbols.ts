// docs/frame-format.md, "Range decoding". Past either end of its data a slice reads zeros.

import { Address } from "./memory";
import { CONTEXT_BYTES } from "./model";
import { isFormat2 } from "./picture";

const BASES = memory.data<u16>([0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 15, 23, 39, 71, 135, 391]);
const EXTRA_BITS = memory.data<u8>([0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 4, 5, 6, 8, 12]);

let start: Address = 0;
let end: Address = 0;
let contexts: Address = 0;
let range: u32 = 0; // from 32768 to 65535
let code: u32 = 0; // below `range`

// The bits that follow `code`, the next one at the top.
let ahead: u64 = 0;
let aheadCount = 0;
let aheadAt: Address = 0;

// The raw bits, the next one at the bottom.
let raw: u64 = 0;
let rawCount = 0;
let rawAt: Address = 0;

export function startSymbols(data: Address, size: i32, ownContexts: Address): void {
  start = aheadAt = data;
  end = rawAt = data + size;
  contexts = ownContexts;
  ahead = raw = 0;
  aheadCount = rawCount = 0;
  fillAhead();
  if (ahead >> 48 === 0xffff) ahead = (u64(0xfffeffff) << 32) | u64(u32(ahead));
  range = 65535;
  code = u32(ahead >> 48);
  ahead <<= 16;
  aheadCount -= 16;
}

function fillAhead(): void {
  for (; aheadCount <= 56; aheadCount += 8) {
    if (aheadAt < end) ahead |= u64(load<u8>(aheadAt++)) << u64(56 - aheadCount);
  }
}

function fillRaw(): void {
  for (; rawCount <= 56; rawCount += 8) {
    if (rawAt > start) raw |= u64(load<u8>(--rawAt)) << u64(rawCount);
  }
}

/** The symbol is the first whose upper bound is above this, which spares scaling each bound. */
function threshold(): u32 {
  return (((code + 1) << 15) - 1) / range;
}

function narrow(lower: u32, upper: u32): void {
  const low = (lower * range) >> 15;
  const width = ((upper * range) >> 15) - low;
  const shift = clz(width) - 16;
  range = width << shift;
  code = ((code - low) << shift) | u32((ahead >> 48) >> u64(16 - shift));
  ahead <<= u64(shift);
  aheadCount -= shift;
  if (aheadCount < 16) fillAhead();
}

/** The 16 bits before a list of bounds are 0, or the 32768 that ends another list. */
function take(bounds: Address, symbol: i32): void {
  const at = bounds + 2 * symbol;
  narrow(u32(load<u16>(at - 2)) & 32767, load<u16>(at));
}

export function readSymbol(context: i32): i32 {
  const bounds = contexts + context * CONTEXT_BYTES;
  const limit = i16x8.splat(i16(threshold()));
  const first = v128.load(bounds);
  const second = v128.load(bounds, 16);
  const firstPassed = i16x8.le_u(first, limit);
  const secondPassed = i16x8.le_u(second, limit);
  const symbol = popcnt(i8x16.bitmask(i8x16.narrow_i16x8_s(firstPassed, secondPassed)));
  take(bounds, symbol);
  v128.store(bounds, adapted(first, firstPassed, i16x8(1, 2, 3, 4, 5, 6, 7, 8)));
  v128.store(bounds, adapted(second, secondPassed, i16x8(9, 10, 11, 12, 13, 14, 15, 16)), 16);
  return symbol;
}

function adapted(bounds: v128, passed: v128, least: v128): v128 {
  const goal = i16x8.add(least, v128.andnot(i16x8.splat(32752), passed));
  return i16x8.add(bounds, i16x8.shr_s(i16x8.sub(goal, bounds), 6));
}

export function readWithBounds(bounds: Address, count: i32): i32 {
  const limit = threshold();
  let symbol = 0;
  for (let step = count >> 1; step; step >>= 1) {
    symbol += u32(load<u16>(bounds + 2 * (symbol + step - 1))) <= limit ? step : 0;
  }
  take(bounds, symbol);
  return symbol;
}

export function readBits(count: i32): i32 {
  if (!isFormat2) {
    const shift = 15 - count;
    const symbol = threshold() >> shift;
    narrow(symbol << shift, (symbol + 1) << shift);
    return symbol;
  }
  if (rawCount < count) fillRaw();
  const value = i32(raw) & ((1 << count) - 1);
  raw >>= u64(count);
  rawCount -= count;
  return value;
}

export function readMagnitude(context: i32): i32 {
  const symbol = readSymbol(context);
  const extra = i32(load<u8>(EXTRA_BITS + symbol));
  return extra ? i32(load<u16>(BASES + 2 * symbol)) + readBits(extra) : symbol;
}

export function withSign(magnitude: i32): i32 {
  if (!magnitude) return 0;
  const sign = -readBits(1);
  return (magnitude ^ sign) - sign;
}
