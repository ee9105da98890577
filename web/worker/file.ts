// Any frame of a file, on the page's order.

import { DamageError } from "../decoder/errors.ts";
import { countTiles, headerSize, PREFIX_BYTES } from "../decoder/header.ts";
import { type FrameRecord, RecordParser } from "../decoder/records.ts";
import { listen, openHeader, tell, tellFailure } from "./page.ts";
import { Pictures } from "./pictures.ts";
import { readIndex, SeekFinder, type SeekPoint } from "./seeking.ts";
import { Chunks, type Store } from "./storage.ts";

/** Decoding so many frames is about as quick as looking for a nearer seek point. */
const SHORT_HOP = 16;
const POINT_SPACING = 2 ** 16;
const FRAMES_BETWEEN_NEWS = 250;

/** One reading of the records, from a seek point on. */
class Pass {
  private readonly parser: RecordParser;
  private offset: number;

  constructor(
    private readonly file: Chunks,
    tiles: number,
    from: SeekPoint,
  ) {
    this.parser = new RecordParser(tiles, from.offset, from.number);
    this.offset = from.offset;
  }

  async next(): Promise<FrameRecord | undefined> {
    await listen();
    for (;;) {
      const record = this.parser.next();
      if (record || this.parser.hasEnded) return record;
      const bytes = await this.file.from(this.offset);
      this.offset += bytes.length;
      if (!bytes.length) {
        this.parser.close();
        return this.parser.next();
      }
      this.parser.feed(bytes);
    }
  }
}

export class FileVideo {
  private readonly tiles: number;
  private points: SeekPoint[];
  private pass: Pass;
  private wanted: number | undefined;
  private isWorking = false;
  private isClosed = false;

  private constructor(
    private readonly file: Chunks,
    private readonly pictures: Pictures,
    private readonly start: SeekPoint,
  ) {
    this.tiles = countTiles(pictures.decoder.format);
    this.points = [start];
    this.pass = this.passFrom(start);
  }

  static async open(store: Store): Promise<FileVideo> {
    const file = new Chunks(store);
    const offset = headerSize(await file.exactly(0, PREFIX_BYTES));
    const header = await openHeader(await file.exactly(0, offset));
    return new FileVideo(file, new Pictures(header), { number: 0, offset, exactFrom: 0 });
  }

  /** Tell the page how many frames there are, reading the whole file if its end record does not say. */
  async measure(): Promise<void> {
    const index = await readIndex(this.file);
    this.points.push(...(index?.points ?? []));
    const frames = index ? index.frames : await this.rebuildIndex();
    if (this.isClosed) return;
    if (!frames) throw new DamageError("the file has no frames");
    tell({ kind: "length", frames, isFinal: true });
  }

  show(number: number): void {
    this.wanted = number;
    if (!this.isWorking) this.work().catch(tellFailure);
  }

  showAgain(): void {
    if (!this.isWorking && this.pictures.number >= 0) this.pictures.show();
  }

  close(): void {
    this.isClosed = true;
    this.wanted = undefined;
  }

  private passFrom(point: SeekPoint): Pass {
    return new Pass(this.file, this.tiles, point);
  }

  private async rebuildIndex(): Promise<number> {
    const pass = this.passFrom(this.start);
    const finder = new SeekFinder(this.tiles);
    let frames = 0;
    for (let record = await pass.next(); record && !this.isClosed; record = await pass.next()) {
      const point = finder.see(record);
      if (point && point.offset >= this.points[this.points.length - 1].offset + POINT_SPACING)
        this.points.push(point);
      if (frames++ % FRAMES_BETWEEN_NEWS === 0) tell({ kind: "length", frames, isFinal: false });
    }
    return frames;
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    while (this.wanted !== undefined) {
      const target = this.wanted;
      await this.approach(target);
      if (this.wanted !== target) continue;
      this.wanted = undefined;
      this.pictures.show();
    }
    this.isWorking = false;
  }

  /** It gives up as soon as another frame is wanted. */
  private async approach(target: number): Promise<void> {
    const pictures = this.pictures;
    while (pictures.number !== target && this.wanted === target) {
      if (target < pictures.number || target > pictures.number + SHORT_HOP) {
        const point = await this.pointBefore(target);
        if (target < pictures.number || point.number > pictures.number + 1) {
          this.pass = this.passFrom(point);
          pictures.restart(point.number);
        }
      }
      while (pictures.number < target && this.wanted === target) {
        const record = await this.pass.next(); // The index may promise too many.
        pictures.advance(record?.payload, record?.data);
      }
    }
  }

  /** The last place from which frame `target` decodes just as it does from the start. */
  private async pointBefore(target: number): Promise<SeekPoint> {
    let best = this.points.reduce((last, point) => (point.exactFrom <= target ? point : last));
    const pass = this.passFrom(best);
    const finder = new SeekFinder(this.tiles);
    for (let number = best.number; number <= target && this.wanted === target; number++) {
      const record = await pass.next();
      if (!record) break;
      best = finder.see(record) ?? best;
    }
    return best;
  }
}
