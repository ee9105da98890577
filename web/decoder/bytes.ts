// Fields and checksums: docs/file-format.md, "Conventions".

import { DamageError } from "./errors.ts";

/** A cursor over bytes. Reading past their end throws DamageError. */
export class Fields {
  constructor(
    private readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  get left(): number {
    return this.bytes.length - this.position;
  }

  take(count: number): Uint8Array {
    const start = this.pass(count);
    return this.bytes.subarray(start, this.position);
  }

  fixed(size = 1): number {
    return littleEndian(this.bytes, this.pass(size), size);
  }

  varint(longest = 9): number {
    for (let place = 0, value = 0; place < longest; place++) {
      const byte = this.fixed();
      value += (byte & 127) * 128 ** place;
      if (byte < 128) return value;
    }
    throw new DamageError("a number is too long");
  }

  private pass(count: number): number {
    if (count > this.left) throw new DamageError("a field runs past the end of its record");
    this.position += count;
    return this.position - count;
  }
}

/** Bytes that are added at the end and dropped from the start, in time proportional to their number. */
export class ByteQueue {
  bytes = new Uint8Array(0);

  add(more: Uint8Array): void {
    const { buffer, byteOffset, length } = this.bytes;
    const size = length + more.length;
    if (byteOffset + size <= buffer.byteLength) {
      this.bytes = new Uint8Array(buffer, byteOffset, size);
    } else {
      const grown = new Uint8Array(new ArrayBuffer(size + length), 0, size);
      grown.set(this.bytes);
      this.bytes = grown;
    }
    this.bytes.set(more, length);
  }

  /** Views of the dropped bytes stay valid. */
  drop(count: number): void {
    this.bytes = this.bytes.subarray(count);
  }
}

export function littleEndian(bytes: Uint8Array, at: number, size: number): number {
  let value = 0;
  for (let place = size - 1; place >= 0; place--) value = value * 256 + bytes[at + place];
  return value;
}

export function startsLike(bytes: Uint8Array, magic: string): boolean {
  return magic.startsWith(String.fromCharCode(...bytes.subarray(0, magic.length)));
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

function crcTable(step: (value: number) => number, shift: number): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte << shift;
    for (let bit = 0; bit < 8; bit++) value = step(value);
    return value;
  });
}

const CRC_32 = crcTable((value) => (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0), 0);
const CRC_16 = crcTable((value) => ((value << 1) ^ (value & 0x8000 ? 0x1021 : 0)) & 0xffff, 8);

export function crc32(bytes: Uint8Array, start: number, end: number): number {
  let crc = -1;
  for (let at = start; at < end; at++) crc = (crc >>> 8) ^ CRC_32[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}

export function crc16(bytes: Uint8Array, start: number, end: number): number {
  let crc = 0xffff;
  for (let at = start; at < end; at++) crc = ((crc << 8) & 0xffff) ^ CRC_16[(crc >> 8) ^ bytes[at]];
  return crc;
}

export function endsInItsCrc(bytes: Uint8Array): boolean {
  const end = bytes.length - 4;
  return end >= 0 && crc32(bytes, 0, end) === littleEndian(bytes, end, 4);
}
