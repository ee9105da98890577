// Where a slice has got to: its tile, its steps, and which neighbours it may use.

import { columns, isIntraOnly, planeOf, refreshStart, TILE } from "./picture";

export const LEFT = 1;
export const ABOVE = 2;
export const CORNER = 4;
export const ABOVE_RIGHT = 8;

const STEPS = memory.data<u8>([16, 17, 19, 21, 23, 25, 27, 29]);

export let tileX = 0;
export let tileY = 0;
export let intraOnly = false;
/** If not 0, the tile may see only so many tiles of the frame before. */
export let visibleTiles = 0;
export let qp = 0;
let firstTile = 0;
let lumaStep = 0;
let chromaStep = 0;

export function startSlice(first: i32, firstQp: i32): void {
  firstTile = first;
  setQp(firstQp);
}

export function startTile(tile: i32): void {
  tileX = (tile % columns) * TILE;
  tileY = (tile / columns) * TILE;
  intraOnly = isIntraOnly(tile);
  visibleTiles = tile < refreshStart ? refreshStart : 0;
}

export function setQp(value: i32): void {
  qp = value;
  lumaStep = stepOfQp(value);
  chromaStep = stepOfQp(max(value - 5, 0));
}

function stepOfQp(value: i32): i32 {
  return i32(load<u8>(STEPS + (value & 7))) << (value >> 3);
}

/** In 1/16 of a pixel value. */
export function stepOf(shift: i32): i32 {
  return shift ? chromaStep : lumaStep;
}

/** For a luma position that is not right of the picture. */
export function isAvailable(x: i32, y: i32): bool {
  return (x | y) >= 0 && (y >> 5) * columns + (x >> 5) >= firstTile;
}

export function availableSides(x: i32, y: i32, size: i32): i32 {
  const right = x + size;
  const comesLater = (y & 31) > 0 && ((right & 31) === 0 || (x & y & size) !== 0);
  const hasAboveRight = !comesLater && right < planeOf(0).width && isAvailable(right, y - 1);
  return (
    (i32(isAvailable(x - 1, y)) * LEFT) |
    (i32(isAvailable(x, y - 1)) * ABOVE) |
    (i32(isAvailable(x - 1, y - 1)) * CORNER) |
    (i32(hasAboveRight) * ABOVE_RIGHT)
  );
}
