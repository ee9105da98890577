// A decoder, and what the page is told of its frames.

import { type Checkpoint, FrameDecoder } from "../decoder/frame-decoder.ts";
import type { Header } from "../decoder/header.ts";
import type { Picture } from "./messages.ts";
import { tell } from "./page.ts";

const REMEMBERED_SIZES = 120;

export const view = { wantsLeaves: false };

export class Pictures {
  readonly decoder: FrameDecoder;
  /** Of the frame that the decoder holds. */
  number = -1;
  private readonly blank: Checkpoint;
  private sizes: number[] = [];
  private data: Uint8Array | undefined;
  private incomplete = 0;

  constructor(header: Header) {
    this.decoder = new FrameDecoder(header);
    this.blank = this.decoder.save();
  }

  /** Forget everything. The next frame has this number. */
  restart(number: number): void {
    this.decoder.restore(this.blank);
    this.number = number - 1;
    this.sizes = [];
  }

  advance(payload: Uint8Array | undefined, data: Uint8Array | undefined): void {
    this.decoder.advance(payload);
    this.number++;
    this.data = data;
    this.incomplete += Number(this.decoder.concealed > 0);
    if (this.sizes.push(payload?.length ?? 0) > REMEMBERED_SIZES) this.sizes.shift();
  }

  show(bitrate?: number): void {
    const { decoder, number, sizes, incomplete } = this;
    const picture: Picture = {
      kind: "picture",
      rgba: decoder.rgba(),
      leaves: view.wantsLeaves ? decoder.leaves() : undefined,
      exact: decoder.exact,
      data: this.data?.slice(),
      ...{ number, sizes, incomplete, bitrate },
    };
    tell(picture, [picture.rgba.buffer]);
  }
}
