// docs/file-format.md, "End record" and "Seek points".

import { endsInItsCrc, Fields, littleEndian } from "../decoder/bytes.ts";
import { KEY, parseFrame, REFRESH } from "../decoder/coded-frame.ts";
import { unlessDamaged } from "../decoder/errors.ts";
import { END, type FrameRecord, LEAST_RECORD_BYTES } from "../decoder/records.ts";
import type { Chunks } from "./storage.ts";

export interface SeekPoint {
  number: number;
  offset: number;
  exactFrom: number;
}

export interface Index {
  frames: number;
  points: SeekPoint[];
}

/** Undefined if the end record is missing, corrupt or no longer where it was written. */
export async function readIndex(file: Chunks): Promise<Index | undefined> {
  const size = littleEndian(await file.exactly(file.size - 6, 2), 0, 2) + 8;
  const offset = file.size - size;
  if (!(offset > 0)) return undefined;
  const record = await file.exactly(offset, size);
  if (record[0] !== 0 || record[1] !== END || !endsInItsCrc(record)) return undefined;
  return unlessDamaged(() => {
    const fields = new Fields(record.subarray(4, -6));
    const frames = fields.varint();
    if (fields.varint() !== offset || frames > offset / LEAST_RECORD_BYTES) return undefined;
    const points: SeekPoint[] = [];
    let last = { number: 0, offset: 0, exactFrom: 0 };
    for (let count = fields.varint(); count > 0; count--) {
      const number = last.number + fields.varint();
      last = { number, offset: last.offset + fields.varint(), exactFrom: number + fields.varint() };
      points.push(last);
    }
    return last.offset < offset && last.exactFrom <= frames ? { frames, points } : undefined;
  });
}

/** Watches consecutive frames for whole key frames and unbroken refresh sweeps. */
export class SeekFinder {
  private sweepStart = { number: 0, offset: 0 };
  private swept = 0;

  constructor(private readonly tiles: number) {}

  /** The seek point that this frame completes, if any. */
  see({ number, offset, payload }: FrameRecord): SeekPoint | undefined {
    const swept = this.swept;
    this.swept = 0;
    const frame =
      payload && payload[0] & (KEY | REFRESH) && unlessDamaged(() => parseFrame(payload, this.tiles));
    if (!frame || frame.missingTiles) return undefined;
    if (frame.key) return { number, offset, exactFrom: number };
    if (frame.refreshStart === 0 && frame.refreshEnd > 0 && !frame.carry)
      this.sweepStart = { number, offset };
    else if (!swept || swept !== frame.refreshStart) return undefined;
    if (frame.refreshEnd === this.tiles) return { ...this.sweepStart, exactFrom: number };
    this.swept = frame.refreshEnd;
    return undefined;
  }
}
