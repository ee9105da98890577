// docs/frame-format.md, "The background".

import { Address, copySquare, reserve } from "./memory";
import {
  columns,
  INTRA,
  isFromBackground,
  isIntraOnly,
  motionAt,
  planeOf,
  recordAt,
  recordCount,
  recordIndex,
  repeatEdges,
} from "./picture";

const DRIFT = 3;
const STILL_FRAMES = 10;
const HELD_SNAPSHOTS = 8;

/** Two bytes for each 8x8 square: `still`, then `hold`. */
let counts: Address = 0;

export function reserveBackground(): void {
  counts = reserve(2 * recordCount());
}

export function updateBackground(snapshot: bool): void {
  const luma = planeOf(0);
  let hasChanged = false;
  for (let y = 0; y < luma.height; y += 8) {
    for (let x = 0, index = recordIndex(0, y); x < luma.width; x += 8, index++) {
      if (countSquare(index, isIntraOnly((y >> 5) * columns + (x >> 5)), snapshot)) {
        takeSquare(x, y);
        hasChanged = true;
      }
    }
  }
  for (let number = 0; hasChanged && number < 3; number++) {
    repeatEdges(planeOf(number), planeOf(number).background);
  }
}

/** Returns whether the square is to be taken. */
function countSquare(index: i32, isFresh: bool, snapshot: bool): bool {
  const at = counts + 2 * index;
  if (isFresh) {
    store<u16>(at, STILL_FRAMES);
    return true;
  }
  const motion = motionAt(index);
  const isSlow = max(abs(i32(i16(motion))), abs(motion >> 16)) <= DRIFT;
  const isStill = i32(!(recordAt(index) & INTRA)) & (i32(isSlow) | i32(isFromBackground(motion)));
  const still = isStill * min(i32(load<u8>(at)) + 1, 255);
  store<u8>(at, still);
  if (!snapshot) return false;
  const hold = i32(load<u8>(at, 1));
  store<u8>(at, still >= STILL_FRAMES ? HELD_SNAPSHOTS : max(hold - 1, 0), 1);
  return still >= STILL_FRAMES || hold === 0;
}

function takeSquare(x: i32, y: i32): void {
  for (let number = 0; number < 3; number++) {
    const plane = planeOf(number);
    const at = (y >> plane.shift) * plane.pitch + (x >> plane.shift);
    copySquare(plane.background + at, plane.pitch, plane.reference + at, plane.pitch, 8 >> plane.shift);
  }
}
