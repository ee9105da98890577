// The nodes of docs/frame-format.md, "Residual trees".

import { addLeaf } from "./leaf";
import {
  AMOUNT,
  AMOUNT_SHIFT,
  CELL_INTRA,
  cellAddress,
  leaveCells,
  Plane,
  SPAN,
  STEP_SHIFT,
} from "./picture";
import { isAvailable, stepOf } from "./slice";
import { readMagnitude, readSymbol, withSign } from "./symbols";

const LUMA_INNER = 0;
export const LUMA_ROOT = 1;
export const MERGED_LUMA_ROOT = 2;
const CHROMA_INNER = 3;
export const CHROMA_ROOT_AFTER_EMPTY = 4;
export const CHROMA_ROOT = 5;

export const EMPTY = 0;
const SPLIT = 14;
const LONG_LEAF = 15;
const LONG_LEAF_CONTEXT = 67;
const MEAN_CONTEXTS = 68;
const NODE_CONTEXTS = 132;

export function leaveNode(plane: Plane, x: i32, y: i32, level: i32, intra: i32, amount: i32): void {
  const step = min(stepOf(plane.shift) >> 4, 255);
  leaveCells(plane, x, y, level, (amount << AMOUNT_SHIFT) | (intra * CELL_INTRA) | (step << STEP_SHIFT));
}

function busyness(cell: i32, level: i32): i32 {
  const span = (1 << level) - 1;
  const amount = (cell & AMOUNT) >> AMOUNT_SHIFT;
  const any = min(amount, 1);
  return select(amount, select(any, 2 + any, (cell & SPAN) > span), (cell & SPAN) === span);
}

/** Returns the node's symbol. */
export function decodeNode(plane: Plane, x: i32, y: i32, level: i32, intra: i32, role: i32): i32 {
  const shift = plane.shift;
  const cell = cellAddress(plane, x, y);
  let context = NODE_CONTEXTS + ((intra * 6 + role) * 4 + level) * 7;
  if (isAvailable((x << shift) - 1, y << shift)) context += busyness(load<u16>(cell - 2), level);
  if (isAvailable(x << shift, (y << shift) - 1))
    context += busyness(load<u16>(cell - plane.cellPitch), level);
  const symbol = readSymbol(context);

  if (symbol === SPLIT && level > 0) {
    const half = 2 << level;
    const inner = shift ? CHROMA_INNER : LUMA_INNER;
    for (let quarter = 0; quarter < 4; quarter++) {
      decodeNode(plane, x + (quarter & 1) * half, y + (quarter >> 1) * half, level - 1, intra, inner);
    }
  } else if (symbol === EMPTY || symbol === SPLIT) {
    leaveNode(plane, x, y, level, intra, 0);
  } else {
    const code = symbol === LONG_LEAF ? min(14 + readMagnitude(LONG_LEAF_CONTEXT), 49) : symbol;
    const mean = code & 1 ? withSign(1 + readMagnitude(MEAN_CONTEXTS + (intra * 2 + shift) * 4 + level)) : 0;
    addLeaf(plane.work + y * plane.pitch + x, plane.pitch, level, intra, stepOf(shift), mean, code >> 1);
    leaveNode(plane, x, y, level, intra, 1 + min(code >> 1, 2));
  }
  return symbol;
}
