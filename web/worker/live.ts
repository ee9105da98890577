// Live video: docs/browser.md, "Messages". Every frame is decoded, and the newest is shown when the page is ready.

import { Fields } from "../decoder/bytes.ts";
import { Mender } from "./mending.ts";
import { openHeader } from "./page.ts";
import { Pictures } from "./pictures.ts";

const HEADER = 0;
const RESTART = 1;
const MEND = 2;
const FRAME = 0x80;
const UNSEEN = 1;
const MENDABLE = 2;
const HAS_DATA = 4;
const RATE_MILLISECONDS = 1000;

export class LiveVideo {
  private pictures: Pictures | undefined;
  private mender: Mender | undefined;
  private arrivals: { time: number; size: number }[] = [];
  private isShowable = false;
  private isNew = false;
  private pageIsReady = true;

  async take(message: Uint8Array): Promise<void> {
    const fields = new Fields(message);
    const kind = fields.fixed();
    const rest = () => fields.take(fields.left);
    if (kind === HEADER) {
      this.isShowable = false;
      this.pictures = new Pictures(await openHeader(rest()));
    } else if (kind === RESTART && this.pictures) {
      this.isShowable = false;
      this.pictures.restart(fields.fixed(8));
      this.mender = new Mender(this.pictures);
    } else if (kind === MEND) {
      const [number, isFinal] = [fields.fixed(8), fields.fixed() !== 0];
      this.mender?.mend(number, rest(), isFinal);
    } else if (kind & FRAME) {
      const data = kind & HAS_DATA ? fields.take(fields.fixed(2)) : undefined;
      this.mender?.advance(rest(), data, (kind & MENDABLE) !== 0);
      this.isShowable = !(kind & UNSEEN);
      this.noteArrival(message.length);
      this.showAgain();
    }
  }

  showAgain(): void {
    this.isNew = true;
    this.offer();
  }

  noteDrawn(): void {
    this.pageIsReady = true;
    this.offer();
  }

  private noteArrival(size: number): void {
    const time = performance.now();
    this.arrivals.push({ time, size });
    while (this.arrivals[0].time <= time - RATE_MILLISECONDS) this.arrivals.shift();
  }

  private offer(): void {
    if (!(this.pageIsReady && this.isNew && this.isShowable)) return;
    this.pageIsReady = this.isNew = false;
    const bytes = this.arrivals.reduce((sum, { size }) => sum + size, 0);
    this.pictures?.show((8000 * bytes) / RATE_MILLISECONDS);
  }
}
