// Coded frames to pictures, with concealment, wherever the frames come from.

import { type CodedFrame, isRepeat, parseFrame } from "./coded-frame.ts";
import { unlessDamaged } from "./errors.ts";
import { countTiles, type Header, type VideoFormat } from "./header.ts";
import { newKernels } from "./kernels.ts";

/** What one frame hands to the next, outside the kernels' memory. */
interface History {
  carriedSlices: number;
  /** So many, from the first, are known to equal the encoder's. */
  exactTiles: number;
  concealedTiles: number;
  lostInARow: number;
  lumaStrength: number;
  chromaStrength: number;
  wide: boolean;
}

export interface Checkpoint {
  memory: Uint8Array;
  history: History;
}

const MAX_CARRIED_SLICES = 16;
/** After so many frames lost in a row the picture freezes: guessed motion would only smear it. */
const MAX_GUESSED_FRAMES = 4;
const CARRY_ON = -1; // in place of a prior set
const NO_SLICES = Uint8Array.of(0);
const RED_AND_BLUE_WEIGHTS = { bt601: [0.299, 0.114], bt709: [0.2126, 0.0722], bt2020: [0.2627, 0.0593] };

export class FrameDecoder {
  readonly format: VideoFormat;
  private readonly tiles: number;
  private readonly version: number;
  private readonly kernels = newKernels();
  private readonly stateStart: number;
  private readonly stateEnd: number;
  private readonly output: number;
  private readonly outputBytes: number;
  private scratch = { start: 0, size: 0 };
  private bytes = new Uint8Array(0);
  private history: History;

  constructor({ format, codebook }: Header) {
    const { width, height, siting } = format;
    const [red, blue] = RED_AND_BLUE_WEIGHTS[format.matrix];
    this.format = format;
    this.tiles = countTiles(format);
    this.version = codebook.version;
    this.stateStart = this.kernels.reserve(0);
    this.kernels.reserveState(width, height, codebook.version);
    this.stateEnd = this.kernels.reserve(0);
    const model = this.kernels.reserve(codebook.model.length);
    this.memory.set(codebook.model, model);
    this.kernels.takeModel(model, codebook.indexBits, codebook.classed, codebook.averaged);
    this.kernels.setColour(red, blue, format.fullRange, siting !== "center", siting === "topleft");
    this.outputBytes = width * height + 2 * Math.ceil(width / 2) * Math.ceil(height / 2);
    this.output = this.kernels.reserve(this.outputBytes);
    this.history = {
      carriedSlices: 0,
      exactTiles: 0,
      concealedTiles: this.tiles,
      lostInARow: 0,
      lumaStrength: 0,
      chromaStrength: 0,
      wide: false,
    };
  }

  /** False from any loss, or a start in mid-stream, until a key frame or a whole refresh sweep mends it. */
  get exact(): boolean {
    return this.history.exactTiles === this.tiles;
  }

  /** The share of the last frame, from 0 to 1, that was guessed. */
  get concealed(): number {
    return this.history.concealedTiles / this.tiles;
  }

  /** Decode the next frame, or conceal one that is missing or not valid. False if the picture stands still. */
  advance(payload: Uint8Array | undefined): boolean {
    const history = this.history;
    if (payload && isRepeat(payload)) {
      history.concealedTiles = history.lostInARow = 0;
      return false;
    }
    const frame = payload && unlessDamaged(() => parseFrame(payload, this.tiles));
    if (frame && this.canDecode(frame)) {
      history.lostInARow = 0;
      this.reconstruct(frame);
      return true;
    }
    if (++history.lostInARow > MAX_GUESSED_FRAMES) return false;
    this.reconstruct(parseFrame(NO_SLICES, this.tiles));
    return true;
  }

  /** The last frame's Y, U and V, end to end. */
  planes(): Uint8Array<ArrayBuffer> {
    this.writeOutput();
    return this.memory.slice(this.output, this.output + this.outputBytes);
  }

  rgba(): Uint8Array<ArrayBuffer> {
    const size = 4 * this.format.width * this.format.height;
    const start = this.scratchOf(size);
    this.writeOutput();
    this.kernels.writeRgba(start, this.output);
    return this.memory.slice(start, start + size);
  }

  /** The last frame's quadtree: x, y, size and kind (0 skipped, 1 inter, 2 intra) of each leaf. */
  leaves(): Uint16Array<ArrayBuffer> {
    const start = this.scratchOf(8 * 64 * this.tiles);
    const count = this.kernels.listLeaves(start);
    return new Uint16Array(this.memory.buffer, start, 4 * count).slice();
  }

  save(): Checkpoint {
    return { memory: this.memory.slice(this.stateStart, this.stateEnd), history: { ...this.history } };
  }

  restore({ memory, history }: Checkpoint): void {
    this.memory.set(memory, this.stateStart);
    this.history = { ...history };
  }

  /** A view is emptied when the memory grows. */
  private get memory(): Uint8Array<ArrayBuffer> {
    if (!this.bytes.length) this.bytes = new Uint8Array(this.kernels.memory.buffer);
    return this.bytes;
  }

  private scratchOf(size: number): number {
    if (size > this.scratch.size) {
      const grown = Math.max(size, 2 * this.scratch.size);
      this.scratch = { start: this.kernels.reserve(grown), size: grown };
    }
    return this.scratch.start;
  }

  private writeOutput(): void {
    const { lumaStrength, chromaStrength, wide } = this.history;
    this.kernels.writeOutput(this.output, lumaStrength, chromaStrength, wide);
  }

  private canDecode({ slices, version, carry }: CodedFrame): boolean {
    const hasContexts = slices.length === this.history.carriedSlices && slices.length <= MAX_CARRIED_SLICES;
    return slices.length > 0 && version === this.version && (!carry || hasContexts);
  }

  private reconstruct(frame: CodedFrame): void {
    const { kernels, history } = this;
    let nextTile = 0;
    let firstGap = this.tiles;
    const concealUpTo = (tile: number) => {
      if (tile === nextTile) return;
      kernels.concealTiles(nextTile, tile, frame.slices[0]?.qp ?? 0);
      firstGap = Math.min(firstGap, nextTile);
    };

    if (frame.missingTiles) kernels.guessMotion();
    kernels.startFrame(frame.key, frame.refreshStart, frame.refreshEnd);
    frame.slices.forEach(({ qp, first, coded, implied, data }, number) => {
      concealUpTo(first);
      const priorSet = frame.version === 2 ? frame.priorSet : Number(qp >= 30) + Number(qp >= 44);
      const start = this.scratchOf(data.length);
      this.memory.set(data, start);
      kernels.decodeSlice(
        number,
        frame.carry ? CARRY_ON : priorSet,
        qp,
        first,
        coded,
        implied,
        start,
        data.length,
      );
      nextTile = first + coded + implied;
    });
    concealUpTo(this.tiles);
    kernels.finishFrame(frame.deblock, frame.snapshot);

    history.carriedSlices = frame.missingTiles ? 0 : frame.slices.length;
    history.concealedTiles = frame.missingTiles;
    history.exactTiles = this.exactTilesAfter(frame, firstGap);
    if (frame.slices.length) history.lumaStrength = frame.lumaStrength;
    if (frame.slices.length && !frame.carry) {
      history.chromaStrength = frame.chromaStrength;
      history.wide = frame.wide;
    }
  }

  private exactTilesAfter({ key, refreshStart, refreshEnd }: CodedFrame, firstGap: number): number {
    if (firstGap === this.tiles && (key || this.exact)) return this.tiles;
    const sweepIsWhole = this.exact || this.history.exactTiles === refreshStart || refreshStart === 0;
    return sweepIsWhole && firstGap >= refreshEnd ? refreshEnd : 0;
  }
}
