// docs/frame-format.md, "Headers".

import { Fields } from "./bytes.ts";
import { DamageError, tooNew } from "./errors.ts";

export interface Slice {
  qp: number;
  first: number;
  coded: number;
  implied: number;
  data: Uint8Array;
}

export interface CodedFrame {
  version: number;
  key: boolean;
  carry: boolean;
  deblock: boolean;
  refreshStart: number;
  refreshEnd: number;
  lumaStrength: number;
  // Only a frame that does not carry states these four.
  priorSet: number;
  snapshot: boolean;
  chromaStrength: number;
  wide: boolean;
  /** In order, but with gaps where some were lost. */
  slices: Slice[];
  missingTiles: number;
}

export const KEY = 1;
export const REFRESH = 4;
const CARRY = 2;
const DEBLOCK = 8;
const FORMAT_2 = 128;
const SNAPSHOT = 8;
const WIDE = 128;
const HAS_EXTENT = 128;
const MAX_QP = 79;
const LONGEST_VARINT = 5;

export const isRepeat = (payload: Uint8Array) => payload.length === 1 && payload[0] === FORMAT_2;

/** For any frame but a repeat. */
export function parseFrame(payload: Uint8Array, tiles: number): CodedFrame {
  const fields = new Fields(payload);
  const flags = fields.fixed();
  const version = flags & FORMAT_2 ? 2 : 1;
  const lumaStrength = (flags >> 4) & 7;
  if (version === 1 && lumaStrength) throw tooNew("a frame uses an unknown coding tool");
  const setup = version === 2 && !(flags & CARRY) ? fields.fixed() : 0;
  const refreshStart = flags & REFRESH ? fields.varint(LONGEST_VARINT) : 0;
  const refreshEnd = flags & REFRESH ? refreshStart + fields.varint(LONGEST_VARINT) : 0;
  if (refreshEnd > tiles || (flags & KEY && flags & (CARRY | REFRESH))) {
    throw new DamageError("the frame's header is not valid");
  }
  const slices = readSlices(fields, tiles);
  return {
    version,
    key: (flags & KEY) !== 0,
    carry: (flags & CARRY) !== 0,
    deblock: (flags & DEBLOCK) !== 0,
    refreshStart,
    refreshEnd,
    lumaStrength,
    priorSet: setup & 7,
    snapshot: (setup & SNAPSHOT) !== 0,
    chromaStrength: (setup >> 4) & 7,
    wide: (setup & WIDE) !== 0,
    slices,
    missingTiles: slices.reduce((missing, slice) => missing - slice.coded - slice.implied, tiles),
  };
}

function readSlices(fields: Fields, tiles: number): Slice[] {
  const slices: Slice[] = [];
  for (let nextTile = 0; fields.left; ) {
    const lead = fields.fixed();
    const [first, coded, implied, size] =
      lead & HAS_EXTENT ? [0, 0, 0, 0].map(() => fields.varint(LONGEST_VARINT)) : [0, tiles, 0, fields.left];
    const qp = lead & ~HAS_EXTENT;
    const end = first + coded + implied;
    if (qp > MAX_QP || first < nextTile || end === first || end > tiles) {
      throw new DamageError("a slice's header is not valid");
    }
    slices.push({ qp, first, coded, implied, data: fields.take(size) });
    nextTile = end;
  }
  return slices;
}
