// docs/file-format.md, "Header".

import { endsInItsCrc, Fields, littleEndian, startsLike } from "./bytes.ts";
import { builtinCodebook, type Codebook, readCodebook } from "./codebook.ts";
import { DamageError, FormatError, tooNew } from "./errors.ts";

export interface Size {
  width: number;
  height: number;
}

export interface VideoFormat extends Size {
  fps: number;
  /** A pixel's width over its height. 1 if that is not known. */
  aspect: number;
  siting: (typeof SITINGS)[number];
  matrix: (typeof MATRICES)[number];
  fullRange: boolean;
}

export interface Header {
  format: VideoFormat;
  codebook: Codebook;
}

const SITINGS = ["center", "left", "topleft"] as const;
const MATRICES = ["bt601", "bt709", "bt2020"] as const;
const MAX_SIDE = 8192;
const NEWEST_VERSION = 2;
const CODEBOOK_TAG = 1;
export const PREFIX_BYTES = 8; // magic, version, size of the body

export function countTiles({ width, height }: Size): number {
  return Math.ceil(width / 32) * Math.ceil(height / 32);
}

/** How many bytes `parseHeader` needs, as far as the first few of a file can tell. */
export function headerSize(start: Uint8Array): number {
  if (!startsLike(start, "HVQV")) throw new FormatError("not an .hvq file: it does not start with HVQV");
  if (start.length < PREFIX_BYTES) return PREFIX_BYTES;
  if (start[4] < 1 || start[4] > NEWEST_VERSION) throw tooNew(`the file is of format version ${start[4]}`);
  return PREFIX_BYTES + littleEndian(start, 5, 3) + 4;
}

export function parseHeader(start: Uint8Array): Header {
  const size = headerSize(start);
  if (start.length < size) {
    throw new DamageError(start.length ? "the header is cut short or corrupt" : "the file is empty");
  }
  if (!endsInItsCrc(start.subarray(0, size)))
    throw new DamageError("the header is corrupt: its checksum is wrong");
  const fields = new Fields(start.subarray(PREFIX_BYTES, size - 4));
  const format = readFormat(fields);
  const number = fields.varint();
  const carried = readExtensions(fields);
  if (!number === !carried) throw new FormatError("the header must either name a codebook or carry one");
  return { format, codebook: carried ? readCodebook(carried) : builtinCodebook(number) };
}

function readFormat(fields: Fields): VideoFormat {
  const [width, height, frames, seconds, across, down, colour] = Array.from({ length: 7 }, () =>
    fields.varint(),
  );
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    throw new FormatError(`the video is ${width}x${height}, but each side must be from 1 to ${MAX_SIDE}`);
  }
  const terms = across || down ? [frames, seconds, across, down] : [frames, seconds];
  if (terms.some((term) => term < 1 || term >= 2 ** 31)) {
    throw new FormatError("the frame rate or pixel aspect is out of range");
  }
  const siting = SITINGS[colour & 3];
  const matrix = MATRICES[(colour >> 2) & 3];
  if (!siting || !matrix || colour >= 32) throw tooNew(`the video has colour description ${colour}`);
  const aspect = across ? across / down : 1;
  return { width, height, fps: frames / seconds, aspect, siting, matrix, fullRange: colour >= 16 };
}

/** Returns the carried codebook, if any. */
function readExtensions(fields: Fields): Uint8Array | undefined {
  let carried: Uint8Array | undefined;
  while (fields.left) {
    const tag = fields.varint();
    const content = fields.take(fields.varint());
    if (tag === CODEBOOK_TAG) carried = content;
    else if (tag % 2) throw tooNew(`the file uses feature ${tag}`);
  }
  return carried;
}
