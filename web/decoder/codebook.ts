// docs/codebook-format.md. A decoder needs only the model.

import { Unzlib } from "fflate";
import { endsInItsCrc, Fields, fromBase64, startsLike } from "./bytes.ts";
import { DamageError, FormatError, tooNew } from "./errors.ts";

export interface Codebook {
  version: number;
  indexBits: number;
  classed: boolean;
  averaged: boolean;
  model: Uint8Array;
}

declare global {
  /** Each codebook-N.js adds its file, without tables or checksum, in base 64. */
  var hvqvideoCodebooks: Record<number, string> | undefined;
}

/** The script of a built-in codebook has yet to be loaded. */
export class MissingCodebook extends Error {
  constructor(readonly number: number) {
    super(`codebook-${number}.js has not been loaded`);
  }
}

const CLASSED = 1;
const AVERAGED = 2;
const KNOWN_FLAGS = 7;
const UNPACKING_STEP = 1024; // These give a megabyte at most, so too long a model is soon noticed.

const builtins = new Map<number, Codebook>();

export function builtinCodebook(number: number): Codebook {
  if (!BUILTIN_NUMBERS.includes(number)) throw tooNew(`the video uses built-in codebook ${number}`);
  const text = globalThis.hvqvideoCodebooks?.[number];
  if (!text) throw new MissingCodebook(number);
  const codebook = builtins.get(number) ?? parseCodebook(fromBase64(text));
  builtins.set(number, codebook);
  return codebook;
}

export function readCodebook(file: Uint8Array): Codebook {
  if (!startsLike(file, "HVQC")) throw new FormatError("not an hvqvideo codebook");
  if (!endsInItsCrc(file))
    throw new DamageError("the codebook is cut short or corrupt: its checksum is wrong");
  return parseCodebook(file);
}

function parseCodebook(file: Uint8Array): Codebook {
  const fields = new Fields(file, 4);
  const [version, flags, indexBits, base] = fields.take(4);
  if (version < 1 || version > 2 || flags > KNOWN_FLAGS) throw tooNew("the codebook is of an unknown kind");
  const classed = (flags & CLASSED) !== 0;
  const averaged = (flags & AVERAGED) !== 0;
  if (indexBits < 6 || indexBits > (version === 1 ? 12 : 8) || (classed ? averaged : version === 2)) {
    throw new DamageError("the codebook's header is not valid");
  }
  const shapes = (classed ? 6 : 1) << indexBits;
  const weights = version === 1 ? shapes + 3 * 468 * 16 : 8 * 588 * 16;
  const model = unpack(fields.take(fields.fixed(4)), 16 * shapes + weights + (averaged ? 1344 * shapes : 0));
  const baseModel = base ? builtinCodebook(base).model : [];
  for (let at = 0; at < Math.min(model.length, baseModel.length); at++) model[at] += baseModel[at];
  if (model.subarray(0, 16 * shapes).includes(128)) {
    throw new DamageError("the codebook has a shape that cannot be negated");
  }
  return { version, indexBits, classed, averaged, model };
}

function unpack(packed: Uint8Array, size: number): Uint8Array {
  const model = new Uint8Array(size);
  let filled = 0;
  const stream = new Unzlib((part) => {
    model.set(part, filled); // It throws if the part does not fit.
    filled += part.length;
  });
  try {
    for (let at = 0; at < packed.length; at += UNPACKING_STEP) {
      stream.push(packed.subarray(at, at + UNPACKING_STEP), at + UNPACKING_STEP >= packed.length);
    }
  } catch {
    filled = -1;
  }
  if (filled !== size) throw new DamageError("the codebook's contents do not match its header");
  return model;
}
