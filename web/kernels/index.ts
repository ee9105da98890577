// The AssemblyScript that becomes the decoder's WebAssembly. One instance decodes one video.
// Its caller, decoder/frame-decoder.ts, has checked every header. A slice's data may be any bytes at all.

import { reserveBackground, updateBackground } from "./background";
import { decodeTile, implyTile } from "./blocks";
import { concealTile, reserveGuesses } from "./conceal";
import { deblock } from "./deblock";
import { fillEnlargers } from "./leaf";
import { Address, reserve } from "./memory";
import { priorSetBytes, priors } from "./model";
import { isFormat2, planeOf, repeatEdges, reservePicture } from "./picture";
import { startSlice, startTile } from "./slice";
import { startSymbols } from "./symbols";

export { setColour, writeRgba } from "./colour";
export { guessMotion } from "./conceal";
export { reserve } from "./memory";
export { takeModel } from "./model";
export { writeOutput } from "./output";
export { listLeaves, startFrame } from "./picture";

const CARRIED_SLICES = 16;
const MOST_CONTEXT_BYTES = 588 * 32;

let contexts: Address = 0;

/** What this reserves holds all that one frame hands to the next. */
export function reserveState(width: i32, height: i32, format: i32): void {
  fillEnlargers();
  reservePicture(width, height, format);
  reserveBackground();
  reserveGuesses();
  contexts = reserve(CARRIED_SLICES * MOST_CONTEXT_BYTES);
}

/** The slice is its frame's `number`th. With a `priorSet` of -1 it carries its contexts. */
export function decodeSlice(
  number: i32,
  priorSet: i32,
  qp: i32,
  first: i32,
  coded: i32,
  implied: i32,
  data: Address,
  size: i32,
): void {
  const own = contexts + (number % CARRIED_SLICES) * priorSetBytes;
  if (priorSet >= 0) memory.copy(own, priors + priorSet * priorSetBytes, priorSetBytes);
  startSymbols(data, size, own);
  startSlice(first, qp);
  for (let tile = first; tile < first + coded + implied; tile++) {
    startTile(tile);
    if (tile < first + coded) decodeTile();
    else implyTile();
  }
}

export function concealTiles(first: i32, end: i32, qp: i32): void {
  startSlice(first, qp);
  for (let tile = first; tile < end; tile++) {
    startTile(tile);
    concealTile();
  }
}

export function finishFrame(isDeblocked: bool, snapshot: bool): void {
  for (let number = 0; number < 3; number++) {
    const plane = planeOf(number);
    const finished = plane.work;
    if (isDeblocked) deblock(plane);
    repeatEdges(plane, finished);
    plane.work = plane.reference;
    plane.reference = finished;
  }
  if (isFormat2) updateBackground(snapshot);
}
