// Cut the bytes after a file's header into frames, and find the place again after damage:
// docs/file-format.md, "Records" and "After damage".

import { ByteQueue, crc16, crc32, Fields, littleEndian } from "./bytes.ts";
import { tooNew, unlessDamaged } from "./errors.ts";

export interface FrameRecord {
  number: number;
  offset: number;
  /** The coded frame, unless it was lost. */
  payload?: Uint8Array;
  /** The writer's own bytes that came with it. */
  data?: Uint8Array;
}

/** What would be a record, if `number` is the right one. Positions are in the parser's queue. */
interface Candidate {
  start: number;
  end: number;
  kind: number;
  body: Uint8Array;
  number: number; // modulo 2 ** bits
  bits: number;
}

export const LEAST_RECORD_BYTES = 4;
export const END = 1;
const DATA = 2;
const FRAME = -1; // in place of a control record's kind
const MEDIUM = 0xe0;
const LONG = 0xf0;
const CERTAINTY_BITS = 16;
const MAX_MISSING_FRAMES = 4096;
/** The most checksumming that false lengths can cause, at first and then for each byte. */
const FIRST_CHECKS = 2 ** 28;
const CHECKS_PER_BYTE = 256;
/** Thrown when more bytes are needed to decide. */
const STARVED = Symbol("starved");

const bitLength = (value: number) => (value ? Math.floor(Math.log2(value)) + 1 : 0);
const isNumbered = (found: Candidate) => found.kind === FRAME || found.kind === END;

function framesAfter({ number, bits }: Candidate, expected: number): number {
  return bits === 16 ? (number - expected) & 0xffff : (number - expected) >>> 0;
}

/** Give it the bytes from `offset` on, where frame `number` starts, in pieces of any size. */
export class RecordParser {
  /** Whether the end record has been read. */
  hasEnded = false;
  private readonly queue = new ByteQueue();
  private readonly maxFrameBytes: number;
  private checksAllowed: number;
  private position = 0;
  private neededOffset = 0;
  private damageOffset: number | undefined;
  private upcoming: Candidate | undefined; // held while the frames lost before it are given
  private lost = 0;
  private dataRecord: { offset: number; end: number; body: Uint8Array } | undefined;
  private isClosed = false;

  constructor(
    tiles: number,
    private offset: number, // of the queue's first byte
    private number = 0,
  ) {
    this.maxFrameBytes = 8192 * tiles + 65536;
    this.checksAllowed = FIRST_CHECKS - CHECKS_PER_BYTE * offset;
  }

  feed(bytes: Uint8Array): void {
    if (this.hasEnded) return;
    if (!this.upcoming) {
      this.queue.drop(this.position);
      this.offset += this.position;
      this.position = 0;
    }
    this.queue.add(bytes);
  }

  /** No more bytes will come. */
  close(): void {
    this.isClosed = true;
  }

  /** The next frame, lost ones too, if the bytes so far hold one. */
  next(): FrameRecord | undefined {
    while (!this.hasEnded) {
      this.upcoming ??= this.findUpcoming();
      if (!this.upcoming) return undefined;
      const { start, end, kind, body } = this.upcoming;
      const own = this.dataRecord?.end === this.offset + start ? this.dataRecord : undefined;
      const offset = own?.offset ?? this.offset + start;
      if (this.lost > 0) {
        this.lost--;
        return { number: this.number++, offset };
      }
      this.upcoming = undefined;
      this.position = end;
      if (kind === FRAME) return { number: this.number++, offset, payload: body, data: own?.body };
      if (kind === END) this.hasEnded = true;
      else if (kind % 2) throw tooNew(`the file has a record of kind ${kind}`);
      else if (kind === DATA) this.dataRecord = { offset: this.offset + start, end: this.offset + end, body };
    }
    return undefined;
  }

  private findUpcoming(): Candidate | undefined {
    if (!this.isClosed && this.offset + this.queue.bytes.length < this.neededOffset) return undefined;
    try {
      const found = this.expected() ?? this.search();
      const lost = found && isNumbered(found) ? framesAfter(found, this.number) : 0;
      this.lost = found && this.isPlausible(lost, found) ? lost : 0;
      return found;
    } catch (error) {
      if (error === STARVED) return undefined;
      throw error;
    }
  }

  private expected(): Candidate | undefined {
    if (this.damageOffset !== undefined) return undefined;
    const found = this.probe(this.position);
    if (found && (found.kind !== FRAME || !framesAfter(found, this.number))) return found;
    // Damage mostly spares the length, and then the next frame is where it should be.
    const after = found && this.probe(found.end);
    if (after && isNumbered(after) && framesAfter(after, this.number) === 1) return after;
    this.damageOffset = this.offset + this.position;
    return undefined;
  }

  private search(): Candidate | undefined {
    for (; this.has(this.position + LEAST_RECORD_BYTES); this.position++) {
      const found = this.mayStartRecord(this.position) ? this.probe(this.position) : undefined;
      if (found && (found.kind !== FRAME || this.isConvincing(found))) {
        this.damageOffset = undefined;
        return found;
      }
    }
    return undefined;
  }

  /** Passes over most of what cannot start a frame, its data or an end record, far faster than a probe. */
  private mayStartRecord(start: number): boolean {
    const bytes = this.queue.bytes;
    const lead = bytes[start];
    if (!lead) return bytes[start + 1] === END || bytes[start + 1] === DATA;
    const flags = bytes[start + (lead < MEDIUM ? 1 : 2)];
    return lead >= LONG || flags < 16 || flags >= 128;
  }

  /** Any bytes imply some frame number, so ask the records that follow to go on counting from it. */
  private isConvincing(first: Candidate): boolean {
    const lost = framesAfter(first, this.number);
    if (!this.isPlausible(lost, first)) return false;
    const skipped = this.offset + first.start - (this.damageOffset ?? 0);
    let number = this.number + lost;
    let doubt = CERTAINTY_BITS + bitLength(lost) + bitLength(skipped) - first.bits;
    for (let found: Candidate | undefined = first; doubt > 0; doubt -= found.bits) {
      found = this.probe(found.end);
      if (!found || (isNumbered(found) && framesAfter(found, ++number))) return false;
    }
    return true;
  }

  private isPlausible(lost: number, { bits, start }: Candidate): boolean {
    const most = (this.offset + start) / LEAST_RECORD_BYTES + MAX_MISSING_FRAMES;
    return lost < 2 ** (bits - 1) && this.number + lost <= most;
  }

  private probe(start: number): Candidate | undefined {
    if (!this.has(start + LEAST_RECORD_BYTES)) return undefined;
    const bytes = this.queue.bytes;
    const lead = bytes[start];
    if (!lead) return this.probeControl(start);
    if (lead < MEDIUM) {
      const end = start + 1 + lead;
      if (!this.has(end + 2)) return undefined;
      const number = crc16(bytes, start, end) ^ littleEndian(bytes, end, 2);
      return { start, end: end + 2, kind: FRAME, body: bytes.subarray(start + 1, end), number, bits: 16 };
    }
    const high = ((lead & 15) << 8) | bytes[start + 1];
    if (lead < LONG) return this.probeWide(start, 2, high);
    const size = (high << 16) | (bytes[start + 2] << 8) | bytes[start + 3];
    if (size > this.maxFrameBytes || !this.has(start + 5)) return undefined;
    return bytes[start + 4] === (crc32(bytes, start, start + 4) & 255)
      ? this.probeWide(start, 5, size)
      : undefined;
  }

  /** A record that ends in a CRC-32. */
  private probeWide(start: number, headBytes: number, size: number): Candidate | undefined {
    const bytes = this.queue.bytes;
    const end = start + headBytes + size;
    const allowed = this.checksAllowed + CHECKS_PER_BYTE * (this.offset + start);
    if (size > allowed || (!size && bytes[start]) || !this.has(end + 4)) return undefined;
    this.checksAllowed -= size;
    const number = (crc32(bytes, start, end) ^ littleEndian(bytes, end, 4)) >>> 0;
    return {
      start,
      end: end + 4,
      kind: FRAME,
      body: bytes.subarray(start + headBytes, end),
      number,
      bits: 32,
    };
  }

  private probeControl(start: number): Candidate | undefined {
    const found = this.probeWide(start, 4, littleEndian(this.queue.bytes, start + 2, 2));
    if (!found || found.number) return undefined;
    const kind = this.queue.bytes[start + 1];
    return unlessDamaged(() => ({
      ...found,
      kind,
      number: kind === END ? new Fields(found.body).varint() : 0,
    }));
  }

  private has(size: number): boolean {
    if (size <= this.queue.bytes.length) return true;
    if (this.isClosed) return false;
    this.neededOffset = this.offset + size;
    throw STARVED;
  }
}
