// The picture, and the quadtree over it.

import type { VideoFormat } from "../decoder/header.ts";
import type { Picture } from "../worker/messages.ts";
import { contextOf, type Parts } from "./parts.ts";

/** In the order of the leaves' kinds. */
const LEAF_COLOURS = { skipped: "#ffffff55", inter: "#3ce65acc", intra: "#ff5046" };
const MAX_STRETCH = 8;

export class Screen {
  private format: VideoFormat | undefined;
  private leaves: Uint16Array | undefined;

  constructor(
    private readonly host: HTMLElement,
    private readonly parts: Parts,
  ) {
    new ResizeObserver(() => this.drawQuadtree()).observe(parts.screen);
    for (const [kind, colour] of Object.entries(LEAF_COLOURS)) {
      parts.find(`.legend .${kind}`).style.setProperty("--leaf", colour);
    }
  }

  clear(): void {
    this.parts.picture.width = 0;
    this.parts.quadtree.hidden = true;
    this.leaves = undefined;
  }

  draw({ rgba, leaves }: Picture, format: VideoFormat): void {
    const { width, height } = format;
    const canvas = this.parts.picture;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (format !== this.format) {
      const stretch = Math.min(Math.max(format.aspect, 1 / MAX_STRETCH), MAX_STRETCH);
      this.host.style.setProperty("--shape", String((width * stretch) / height));
      this.format = format;
    }
    contextOf(canvas, false).putImageData(
      new ImageData(new Uint8ClampedArray(rgba.buffer), width, height),
      0,
      0,
    );
    this.leaves = leaves;
    this.drawQuadtree();
  }

  /** At the screen's own resolution, so that the lines stay thin. */
  private drawQuadtree(): void {
    const { format, leaves } = this;
    const canvas = this.parts.quadtree;
    canvas.hidden = !leaves;
    if (!leaves || !format) return;
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio); // This clears it too.
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    const across = (x: number) => Math.round((x * canvas.width) / format.width);
    const down = (y: number) => Math.round((y * canvas.height) / format.height);
    const context = contextOf(canvas);
    Object.values(LEAF_COLOURS).forEach((colour, kind) => {
      context.fillStyle = colour;
      for (let at = 0; at < leaves.length; at += 4) {
        if (leaves[at + 3] !== kind) continue;
        const [left, top, size] = [across(leaves[at]), down(leaves[at + 1]), leaves[at + 2]];
        context.fillRect(left, top, across(leaves[at] + size) - left, 1);
        context.fillRect(left, top + 1, 1, down(leaves[at + 1] + size) - top - 1);
      }
    });
  }
}
