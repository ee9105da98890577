// docs/frame-format.md, "The output filter". Each step takes sixteen pixels.

import { Address, q15 } from "./memory";
import { height, planeOf, width } from "./picture";

const REACHES = memory.data<u8>([0, 6, 10, 16, 26, 42, 68, 110]);

/** Write Y, U and V end to end. A row's last step runs into the next row, which is written later. */
export function writeOutput(target: Address, lumaStrength: i32, chromaStrength: i32, wide: bool): void {
  for (let number = 0; number < 3; number++) {
    const plane = planeOf(number);
    const columns = (width + plane.shift) >> plane.shift;
    const rows = (height + plane.shift) >> plane.shift;
    const reach = i32(load<u8>(REACHES + (number ? chromaStrength : lumaStrength)));
    for (let y = 0; y < rows; y++, target += columns) {
      const source = plane.reference + y * plane.pitch;
      if (reach) filterRow(target, source, plane.pitch, columns, reach, wide);
      else for (let x = 0; x < columns; x += 16) v128.store(target + x, v128.load(source + x));
    }
  }
}

function filterRow(target: Address, source: Address, pitch: i32, columns: i32, reach: i32, wide: bool): void {
  const reaches = i8x16.splat(i8(reach));
  const nearWeight = i16x8.splat(i16((wide ? 7680 : 10240) / reach));
  const farWeight = i16x8.splat(i16(4864 / reach));
  for (let x = 0; x < columns; x += 16) {
    const at = source + x;
    const pixels = v128.load(at);
    // The even pixels are summed in one vector of 16-bit lanes, and the odd ones in another.
    let evens = v128.and(pixels, i16x8.splat(255));
    let odds = i16x8.shr_u(pixels, 8);
    for (let distance = 1; distance <= (wide ? 3 : 1); distance += 2) {
      let evenPulls = i16x8.splat(0);
      let oddPulls = i16x8.splat(0);
      for (let axis = 0, step = distance; axis < 2; axis++, step *= pitch) {
        const before = v128.load(at - step);
        const after = v128.load(at + step);
        const room = less(less(reaches, before, pixels), pixels, after);
        const backWeight = less(room, before, v128.load(at - 2 * step));
        const onWeight = less(room, after, v128.load(at + 2 * step));
        // Wherever a weight is not 0, the difference is under 110 and so fits a signed byte.
        const back = i8x16.sub(before, pixels);
        const on = i8x16.sub(after, pixels);
        evenPulls = i16x8.add(
          evenPulls,
          i16x8.add(evenProducts(back, backWeight), evenProducts(on, onWeight)),
        );
        oddPulls = i16x8.add(oddPulls, i16x8.add(oddProducts(back, backWeight), oddProducts(on, onWeight)));
      }
      const weight = distance === 1 ? nearWeight : farWeight;
      evens = i16x8.add(evens, q15(evenPulls, weight));
      odds = i16x8.add(odds, q15(oddPulls, weight));
    }
    v128.store(target + x, interleave(evens, odds));
  }
}

/** max(0, room - |a - b|) in each byte. */
function less(room: v128, a: v128, b: v128): v128 {
  return i8x16.sub_sat_u(room, v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a)));
}

function evenProducts(signed: v128, unsigned: v128): v128 {
  return i16x8.mul(i16x8.shr_s(i16x8.shl(signed, 8), 8), v128.and(unsigned, i16x8.splat(255)));
}

function oddProducts(signed: v128, unsigned: v128): v128 {
  return i16x8.mul(i16x8.shr_s(signed, 8), i16x8.shr_u(unsigned, 8));
}

/** Even and odd pixels in 16-bit lanes, clamped and put in order. */
export function interleave(evens: v128, odds: v128): v128 {
  const first = i8x16.narrow_i16x8_u(evens, evens);
  const second = i8x16.narrow_i16x8_u(odds, odds);
  return i8x16.shuffle(first, second, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}
