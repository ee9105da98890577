// The planes, and the records and cells that blocks leave: docs/frame-format.md, "Geometry" and "Neighbours".

import { Address, fillRows, reserve } from "./memory";

export const TILE = 32;
/** Repeated edge pixels around each plane, so that most reads past an edge need no clamping. */
export const BORDER = 32;

// A record is a motion, with x in its low half, and a byte: level | kind | (mode << MODE_SHIFT).
export const LEVEL = 3;
export const KIND = 12;
export const SKIPPED = 0;
export const INTER = 4;
export const INTRA = 8;
export const MODE_SHIFT = 4;
export const BACKGROUND_MOTION = 16384 << 16;

// A cell is 16 bits: span | (amount << AMOUNT_SHIFT) | CELL_INTRA | (step << STEP_SHIFT).
export const SPAN = 7;
export const AMOUNT_SHIFT = 3;
export const AMOUNT = 3 << AMOUNT_SHIFT;
export const CELL_INTRA = 32;
export const STEP_SHIFT = 8;

@unmanaged
export class Plane {
  shift: i32;
  width: i32; // coded
  height: i32;
  pitch: i32;
  // Each is the address of pixel (0, 0).
  work: Address;
  reference: Address;
  background: Address;
  cells: Address;
  cellPitch: i32; // in bytes
}

export let width = 0;
export let height = 0;
export let columns = 0;
export let isFormat2 = false;
export let recordPitch = 0;
export let records: Address = 0;
export let motions: Address = 0;
let planes: Address = 0;

export let isKey = false;
export let refreshStart = 0;
export let refreshEnd = 0;

export function planeOf(number: i32): Plane {
  return changetype<Plane>(planes + number * i32(offsetof<Plane>()));
}

export function reservePicture(shownWidth: i32, shownHeight: i32, format: i32): void {
  width = shownWidth;
  height = shownHeight;
  columns = (width + TILE - 1) / TILE;
  isFormat2 = format === 2;
  planes = reserve(3 * i32(offsetof<Plane>()));
  for (let number = 0; number < 3; number++) {
    const plane = planeOf(number);
    plane.shift = min(number, 1);
    plane.width = ((width + 15) & ~15) >> plane.shift;
    plane.height = ((height + 15) & ~15) >> plane.shift;
    plane.pitch = ((plane.width + 15) & ~15) + 2 * BORDER;
    plane.work = reservePixels(plane);
    plane.reference = reservePixels(plane);
    plane.background = isFormat2 ? reservePixels(plane) : 0;
    plane.cellPitch = plane.width >> 1;
    plane.cells = reserve(plane.cellPitch * (plane.height >> 2));
  }
  recordPitch = planeOf(0).width >> 3;
  records = reserve(recordCount());
  motions = reserve(4 * recordCount());
}

function reservePixels(plane: Plane): Address {
  const bytes = plane.pitch * (plane.height + 2 * BORDER);
  const start = reserve(bytes);
  memory.fill(start, 128, bytes);
  return start + BORDER * plane.pitch + BORDER;
}

export function startFrame(key: bool, start: i32, end: i32): void {
  isKey = key;
  refreshStart = start;
  refreshEnd = end;
}

export function isIntraOnly(tile: i32): bool {
  return isKey || (refreshStart <= tile && tile < refreshEnd);
}

export function isFromBackground(motion: i32): bool {
  return isFormat2 && motion >= BACKGROUND_MOTION >> 1;
}

export function recordCount(): i32 {
  return recordPitch * (planeOf(0).height >> 3);
}

export function recordIndex(x: i32, y: i32): i32 {
  return (y >> 3) * recordPitch + (x >> 3);
}

export function recordAt(index: i32): i32 {
  return load<u8>(records + index);
}

export function motionAt(index: i32): i32 {
  return load<i32>(motions + 4 * index);
}

export function leaveRecord(x: i32, y: i32, record: i32, motion: i32): void {
  const index = recordIndex(x, y);
  const count = 1 << ((record & LEVEL) - 1);
  fillRows(records + index, recordPitch, count, count, i8x16.splat(i8(record)));
  fillRows(motions + 4 * index, 4 * recordPitch, count, 4 * count, i32x4.splat(motion));
}

export function cellAddress(plane: Plane, x: i32, y: i32): Address {
  return plane.cells + (y >> 2) * plane.cellPitch + 2 * (x >> 2);
}

/** `cell` lacks its span. */
export function leaveCells(plane: Plane, x: i32, y: i32, level: i32, cell: i32): void {
  const count = 1 << level;
  fillRows(cellAddress(plane, x, y), plane.cellPitch, count, 2 * count, i16x8.splat(i16(cell | (count - 1))));
}

export function repeatEdges(plane: Plane, pixels: Address): void {
  const pitch = plane.pitch;
  const last = pixels + (plane.height - 1) * pitch;
  for (let row = pixels; row <= last; row += pitch) {
    const end = row + plane.width;
    fillRows(row - BORDER, 16, BORDER / 16, 16, v128.load8_splat(row));
    fillRows(end, 16, BORDER / 16, 16, v128.load8_splat(end - 1));
  }
  for (let distance = pitch; distance <= BORDER * pitch; distance += pitch) {
    memory.copy(pixels - BORDER - distance, pixels - BORDER, pitch);
    memory.copy(last - BORDER + distance, last - BORDER, pitch);
  }
}

/** Write the luma leaves as 16-bit x, y, size and kind (0 skipped, 1 inter, 2 intra), and count them. */
export function listLeaves(target: Address): i32 {
  const luma = planeOf(0);
  let count = 0;
  for (let y = 0; y < height; y += 4) {
    for (let x = 0; x < width; x += 4) {
      const span = i32(load<u16>(cellAddress(luma, x, y))) & SPAN;
      if (((x | y) >> 2) & span) continue;
      const leaf = target + 8 * count++;
      store<u16>(leaf, x);
      store<u16>(leaf, y, 2);
      store<u16>(leaf, 4 * span + 4, 4);
      store<u16>(leaf, (recordAt(recordIndex(x, y)) & KIND) / INTER, 6);
    }
  }
  return count;
}
