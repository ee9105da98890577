// docs/frame-format.md, "Tiles and blocks".

import { predictInter } from "./inter";
import { predictIntra } from "./intra";
import { clamp } from "./memory";
import {
  BACKGROUND_MOTION,
  INTER,
  INTRA,
  isFormat2,
  isFromBackground,
  KIND,
  LEVEL,
  leaveRecord,
  MODE_SHIFT,
  motionAt,
  planeOf,
  recordAt,
  recordIndex,
  SKIPPED,
  TILE,
} from "./picture";
import {
  CHROMA_ROOT,
  CHROMA_ROOT_AFTER_EMPTY,
  decodeNode,
  EMPTY,
  LUMA_ROOT,
  leaveNode,
  MERGED_LUMA_ROOT,
} from "./residual";
import {
  ABOVE,
  ABOVE_RIGHT,
  availableSides,
  CORNER,
  intraOnly,
  LEFT,
  qp,
  setQp,
  tileX,
  tileY,
} from "./slice";
import { readMagnitude, readSymbol, withSign } from "./symbols";

const MAX_QP = 79;
const MODE_CONTEXTS = 45;
const DX_CONTEXT = 62;
const DY_CONTEXTS = 63;
const QP_CONTEXT = 66;

const SPLIT = 0;
const FIRST_MOVED = 2;
const FIRST_MERGED = 4;
const FIRST_SKIPPED = 8;
const FIRST_FROM_BACKGROUND = 12;
const MERGED_FROM_BACKGROUND = 14;
const MOVED_FROM_BACKGROUND = 15;

const NO_RESIDUAL = -1;
const UNAVAILABLE = 3 | SKIPPED;
const CANDIDATES = i32(memory.data(16, 16));

let candidateCount = 0;
let qpWasRead = false;

export function decodeTile(): void {
  qpWasRead = false;
  decodeBlock(tileX, tileY, 3);
}

export function implyTile(): void {
  for (let y = tileY; y < min(tileY + TILE, planeOf(0).height); y += 16) {
    for (let x = tileX; x < min(tileX + TILE, planeOf(0).width); x += 16) {
      reconstruct(x, y, 2 | (intraOnly ? INTRA : SKIPPED), 0, NO_RESIDUAL);
    }
  }
}

/** An 8x8 block that is only moved. */
export function skipBlock(x: i32, y: i32, motion: i32): void {
  reconstruct(x, y, 1 | SKIPPED, motion, NO_RESIDUAL);
}

function splitBlock(x: i32, y: i32, level: i32): void {
  const half = 2 << level;
  for (let quarter = 0; quarter < 4; quarter++) {
    decodeBlock(x + (quarter & 1) * half, y + (quarter >> 1) * half, level - 1);
  }
}

function decodeBlock(x: i32, y: i32, level: i32): void {
  const size = 4 << level;
  const room = min(planeOf(0).width - x, planeOf(0).height - y);
  if (room < size) {
    if (room > 0) splitBlock(x, y, level);
    return;
  }
  const sides = availableSides(x, y, size);
  const left = sides & LEFT ? recordAt(recordIndex(x - 1, y)) : UNAVAILABLE;
  const above = sides & ABOVE ? recordAt(recordIndex(x, y - 1)) : UNAVAILABLE;
  const symbol = readSymbol(blockContext(level, left, above));
  if (!qpWasRead && (symbol < FIRST_SKIPPED || (isFormat2 && symbol >= MERGED_FROM_BACKGROUND))) {
    setQp(clamp(qp + withSign(readMagnitude(QP_CONTEXT)), 0, MAX_QP));
    qpWasRead = true;
  }
  if (symbol === SPLIT && level > 1) {
    splitBlock(x, y, level);
  } else if (intraOnly || symbol < FIRST_MOVED) {
    const likely = left & INTRA ? left >> MODE_SHIFT : above & INTRA ? above >> MODE_SHIFT : 16;
    reconstruct(x, y, level | INTRA | (readSymbol(MODE_CONTEXTS + likely) << MODE_SHIFT), 0, LUMA_ROOT);
  } else {
    listCandidates(x, y, size, sides);
    decodeInterBlock(x, y, level, symbol);
  }
}

function blockContext(level: i32, left: i32, above: i32): i32 {
  const coded = i32((left & KIND) !== SKIPPED) + i32((above & KIND) !== SKIPPED);
  const company = intraOnly ? 4 : (left | above) & INTRA ? 3 : coded;
  return (company * 3 + level - 1) * 3 + i32((left & LEVEL) < level) + i32((above & LEVEL) < level);
}

function decodeInterBlock(x: i32, y: i32, level: i32, symbol: i32): void {
  let motion = candidate(symbol & 3);
  let role = NO_RESIDUAL;
  if (symbol < FIRST_MERGED) {
    const predictor = candidate(symbol - FIRST_MOVED);
    motion = readMotion(isFromBackground(predictor) ? 0 : predictor);
    role = LUMA_ROOT;
  } else if (symbol < FIRST_SKIPPED) {
    role = MERGED_LUMA_ROOT;
  } else if (isFormat2 && symbol === MOVED_FROM_BACKGROUND) {
    motion = readMotion(backgroundPredictor());
    role = LUMA_ROOT;
  } else if (isFormat2 && symbol >= FIRST_FROM_BACKGROUND) {
    motion = BACKGROUND_MOTION;
    if (symbol === MERGED_FROM_BACKGROUND) role = MERGED_LUMA_ROOT;
  }
  reconstruct(x, y, level | (role === NO_RESIDUAL ? SKIPPED : INTER), motion, role);
}

function candidate(number: i32): i32 {
  return load<i32>(CANDIDATES + 4 * number);
}

function listCandidates(x: i32, y: i32, size: i32, sides: i32): void {
  v128.store(CANDIDATES, i32x4.splat(0));
  candidateCount = 0;
  if (sides & LEFT) addCandidate(recordIndex(x - 1, y + size - 1));
  if (sides & ABOVE) addCandidate(recordIndex(x + size - 1, y - 1));
  if (sides & ABOVE_RIGHT) addCandidate(recordIndex(x + size, y - 1));
  else if (sides & CORNER) addCandidate(recordIndex(x - 1, y - 1));
}

function addCandidate(index: i32): void {
  if (recordAt(index) & INTRA) return;
  const motion = motionAt(index);
  for (let number = 0; number < candidateCount; number++) if (candidate(number) === motion) return;
  store<i32>(CANDIDATES + 4 * candidateCount++, motion);
}

function backgroundPredictor(): i32 {
  for (let number = 0; number < candidateCount; number++) {
    if (isFromBackground(candidate(number))) return candidate(number);
  }
  return BACKGROUND_MOTION;
}

/** Each part wraps to 16 bits. */
export function packMotion(x: i32, y: i32): i32 {
  return (x & 0xffff) | (y << 16);
}

function readMotion(predictor: i32): i32 {
  const dx = withSign(readMagnitude(DX_CONTEXT));
  const dy = withSign(readMagnitude(DY_CONTEXTS + i32(dx !== 0) + i32(abs(dx) > 3)));
  return packMotion(predictor + dx, (predictor >> 16) + dy);
}

/** Predict a block, and add its residual. `role` is that of its luma root. */
function reconstruct(lumaX: i32, lumaY: i32, record: i32, motion: i32, role: i32): void {
  const intra = i32((record & INTRA) !== 0);
  leaveRecord(lumaX, lumaY, record, motion);
  for (let number = 0; number < 3; number++) {
    const plane = planeOf(number);
    const x = lumaX >> plane.shift;
    const y = lumaY >> plane.shift;
    const level = (record & LEVEL) - plane.shift;
    if (intra) predictIntra(plane, x, y, 4 << level, record >> MODE_SHIFT);
    else predictInter(plane, x, y, 4 << level, motion);
    if (role === NO_RESIDUAL) leaveNode(plane, x, y, level, intra, 0);
    else role = decodeNode(plane, x, y, level, intra, role) === EMPTY ? CHROMA_ROOT_AFTER_EMPTY : CHROMA_ROOT;
  }
}
