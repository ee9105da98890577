// Rate, loss and the rest: a line in the top bar, and a panel.

import type { VideoFormat } from "../decoder/header.ts";
import type { Figures, Picture } from "../worker/messages.ts";
import { contextOf, type Parts } from "./parts.ts";

const BARS = 60;
const UPDATE_MILLISECONDS = 200;
const MAX_DATA_CHARACTERS = 160;

function rateText(bitrate: number): string {
  if (bitrate >= 1e6) return `${(bitrate / 1e6).toFixed(2)} Mbit/s`;
  return `${(bitrate / 1e3).toFixed(bitrate < 1e4 ? 1 : 0)} kbit/s`;
}

/** As it is if it is printable UTF-8, and otherwise in hexadecimal. */
function dataText(data: Uint8Array): string {
  const text = new TextDecoder().decode(data);
  const isPrintable = !/[\p{C}\ufffd]/u.test(text.replace(/\s/g, ""));
  const shown = isPrintable ? text : Array.from(data, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
  return shown.length > MAX_DATA_CHARACTERS ? `${shown.slice(0, MAX_DATA_CHARACTERS)}…` : shown;
}

export function timeText(seconds: number): string {
  const two = (part: number) => String(Math.floor(part % 60)).padStart(2, "0");
  const hours = Math.floor(seconds / 3600);
  return `${hours ? `${hours}:${two(seconds / 60)}` : Math.floor(seconds / 60)}:${two(seconds)}`;
}

export class FigureBoard {
  private latest: { picture: Picture; format: VideoFormat; version: number } | undefined;
  private server: Figures | undefined;
  private drawTimes: number[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly parts: Parts) {}

  clear(): void {
    this.latest = this.server = undefined;
    this.update();
  }

  notePicture(picture: Picture, format: VideoFormat, version: number): void {
    this.latest = { picture, format, version };
    this.drawTimes = [...this.recentDrawTimes(), performance.now()];
    this.timer ??= setTimeout(() => this.update(), UPDATE_MILLISECONDS);
  }

  noteServer(figures: Figures): void {
    this.server = figures;
    this.update();
  }

  update(): void {
    clearTimeout(this.timer);
    // It goes on for a second after the last picture, until the rates have fallen to nothing.
    this.timer = this.recentDrawTimes().length
      ? setTimeout(() => this.update(), UPDATE_MILLISECONDS)
      : undefined;
    const { summary, damage, figures, list } = this.parts;
    const link = this.server?.link;
    const loss = link ? ` · ${(100 * link.loss).toFixed(1)}% loss` : "";
    summary.textContent = this.latest ? rateText(this.bitrate()) + loss : "";
    damage.hidden = this.latest?.picture.exact ?? true;
    if (figures.hidden) return;
    const cell = (tag: string, textContent: string) =>
      Object.assign(document.createElement(tag), { textContent });
    list.replaceChildren(...this.rows().flatMap(([name, value]) => [cell("dt", name), cell("dd", value)]));
    this.drawSizes(this.latest?.picture.sizes.slice(-BARS) ?? []);
  }

  private recentDrawTimes(): number[] {
    const since = performance.now() - 1000;
    return this.drawTimes.filter((time) => time > since);
  }

  private bitrate(): number {
    if (!this.latest) return 0;
    const { picture, format } = this.latest;
    if (picture.bitrate !== undefined) return this.recentDrawTimes().length ? picture.bitrate : 0;
    const second = picture.sizes.slice(-Math.ceil(format.fps));
    return (8 * format.fps * second.reduce((sum, size) => sum + size, 0)) / second.length;
  }

  private rows(): string[][] {
    if (!this.latest) return [];
    const { picture, format, version } = this.latest;
    const rows = [
      ["Video", `${format.width}×${format.height}, ${Number(format.fps.toFixed(2))} fps`],
      ["Format", String(version)],
      ["Colour", `BT.${format.matrix.slice(2)}, ${format.fullRange ? "full" : "limited"}`],
      ["Frame", `#${picture.number} · ${picture.sizes.at(-1)} bytes`],
      ["Rate", rateText(this.bitrate())],
      ["Drawn", `${this.recentDrawTimes().length} fps`],
      ["Incomplete", `${picture.incomplete} frames`],
    ];
    const link = this.server?.link;
    if (link) {
      rows.push(["Link loss", `${(100 * link.loss).toFixed(1)}%, ${link.repairs} repairs`]);
      rows.push([
        "Round trip",
        link.roundTrip === null ? "no reports" : `${Math.round(1000 * link.roundTrip)} ms`,
      ]);
    }
    if (this.server) rows.push(["Viewers", String(this.server.viewers)]);
    if (picture.data?.length) rows.push(["Data", dataText(picture.data)]);
    return rows;
  }

  private drawSizes(sizes: number[]): void {
    const { width, height } = this.parts.sizes;
    const context = contextOf(this.parts.sizes);
    const [peak, pitch] = [Math.max(1, ...sizes), width / BARS];
    context.clearRect(0, 0, width, height);
    sizes.forEach((size, place) => {
      const tall = Math.max((height * size) / peak, 2);
      context.fillStyle = place === sizes.length - 1 ? "#fff" : "#5eead4";
      context.fillRect(width - (sizes.length - place) * pitch, height - tall, pitch - 2, tall);
    });
  }
}
