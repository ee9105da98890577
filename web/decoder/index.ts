// The public module, hvqvideo.js. docs/browser.md describes it.

import { ByteQueue } from "./bytes.ts";
import { FormatError } from "./errors.ts";
import { FrameDecoder } from "./frame-decoder.ts";
import { countTiles, headerSize, parseHeader, type Size, type VideoFormat } from "./header.ts";
import { RecordParser } from "./records.ts";

export { FormatError };

interface Picture extends Size {
  y: Uint8Array;
  u: Uint8Array;
  v: Uint8Array;
}

export interface Frame extends Picture {
  /** Whether this is the encoder's picture. False from a loss until a key frame or a refresh mends it. */
  exact: boolean;
  /** What the encoder's caller gave with this frame. */
  data: Uint8Array;
}

const NO_DATA = new Uint8Array(0);

/** Decodes one .hvq file from its bytes, as they come. */
export class Decoder {
  readonly #maxSize: Size | undefined;
  #start = new ByteQueue();
  #stages: { parser: RecordParser; pictures: FrameDecoder } | undefined;
  #still: Picture | undefined;

  constructor({ maxSize }: { maxSize?: Size } = {}) {
    this.#maxSize = maxSize;
  }

  /** Known once the header has come. */
  get format(): VideoFormat | undefined {
    return this.#stages && { ...this.#stages.pictures.format };
  }

  /** The frames that these bytes complete. Lost ones are concealed. */
  decode(bytes: Uint8Array): Frame[] {
    return [...this.iterDecode(bytes)];
  }

  /** The same, but each frame is decoded only when it is taken. Those not taken come with the next call. */
  iterDecode(bytes: Uint8Array): Generator<Frame> {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError("the bytes must be a Uint8Array");
    const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    if (this.#stages) this.#stages.parser.feed(plain);
    else this.#takeStart(plain);
    return this.#frames();
  }

  /** The frames that damage near the end was holding back. A whole file has none. */
  finish(): Frame[] {
    if (!this.#stages) parseHeader(this.#start.bytes); // It throws, naming the cause.
    this.#stages?.parser.close();
    return [...this.#frames()];
  }

  #takeStart(bytes: Uint8Array): void {
    this.#start.add(bytes);
    const start = this.#start.bytes;
    const size = headerSize(start);
    if (start.length < size) return;
    const header = parseHeader(start);
    const { width, height } = header.format;
    const limit = this.#maxSize;
    if (limit && (width > limit.width || height > limit.height)) {
      throw new FormatError(
        `the video is ${width}x${height}, past the limit of ${limit.width}x${limit.height}`,
      );
    }
    this.#stages = {
      parser: new RecordParser(countTiles(header.format), size),
      pictures: new FrameDecoder(header),
    };
    this.#stages.parser.feed(start.subarray(size));
    this.#start = new ByteQueue();
  }

  *#frames(): Generator<Frame> {
    if (!this.#stages) return;
    const { parser, pictures } = this.#stages;
    for (let record = parser.next(); record; record = parser.next()) {
      // A picture that stands still is copied only once more, so a long gap takes no memory.
      const hasChanged = pictures.advance(record.payload);
      this.#still = hasChanged ? undefined : (this.#still ?? planesOf(pictures));
      yield {
        ...(this.#still ?? planesOf(pictures)),
        exact: pictures.exact,
        data: record.data?.slice() ?? NO_DATA,
      };
    }
  }
}

function planesOf(pictures: FrameDecoder): Picture {
  const { width, height } = pictures.format;
  const planes = pictures.planes();
  const u = width * height;
  const v = (u + planes.length) / 2;
  return { width, height, y: planes.subarray(0, u), u: planes.subarray(u, v), v: planes.subarray(v) };
}
