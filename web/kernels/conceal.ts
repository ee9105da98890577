// Fill in tiles that never arrived. This is a guess, and no part of the format.

import { packMotion, skipBlock } from "./blocks";
import { Address, reserve } from "./memory";
import {
  INTRA,
  isFromBackground,
  motionAt,
  planeOf,
  recordAt,
  recordCount,
  recordIndex,
  recordPitch,
  TILE,
} from "./picture";
import { tileX, tileY } from "./slice";

const RADIUS = 1; // in records
/** Motion changes, so a little less than the last is the safer bet. */
const PERSISTENCE: f32 = 0.9;

let guesses: Address = 0;

export function reserveGuesses(): void {
  guesses = reserve(4 * recordCount());
}

/** Smooth the last frame's motion. Call it before decoding a frame that has gaps. */
export function guessMotion(): void {
  const rows = recordCount() / recordPitch;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < recordPitch; column++) {
      store<i32>(guesses + 4 * (row * recordPitch + column), motionAround(column, row, rows));
    }
  }
}

function motionAround(column: i32, row: i32, rows: i32): i32 {
  let sumX = 0;
  let sumY = 0;
  let count = 0;
  for (let y = max(row - RADIUS, 0); y <= min(row + RADIUS, rows - 1); y++) {
    for (let x = max(column - RADIUS, 0); x <= min(column + RADIUS, recordPitch - 1); x++) {
      const motion = motionAt(y * recordPitch + x);
      if (recordAt(y * recordPitch + x) & INTRA || isFromBackground(motion)) continue;
      sumX += i32(i16(motion));
      sumY += motion >> 16;
      count++;
    }
  }
  const scale = PERSISTENCE / f32(max(count, 1));
  return packMotion(i32(nearest(f32(sumX) * scale)), i32(nearest(f32(sumY) * scale)));
}

export function concealTile(): void {
  for (let y = tileY; y < min(tileY + TILE, planeOf(0).height); y += 8) {
    for (let x = tileX; x < min(tileX + TILE, planeOf(0).width); x += 8) {
      skipBlock(x, y, load<i32>(guesses + 4 * recordIndex(x, y)));
    }
  }
}
