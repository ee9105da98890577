// Which frame of a file is due. The clock decides, so a slow machine drops frames and does not drift.

/** After so long a wait for a frame, or in a hidden tab, the clock starts again from the frame on show. */
const STALL_MILLISECONDS = 500;

export class Playback {
  frames = 0;
  isLengthFinal = false;
  /** The frame last asked for. */
  position = 0;
  private isPlaying = false;
  private isAwaited = false;
  private origin = 0;
  private heardAt = 0;
  private animation = 0;

  /** `ask` has a frame shown, and `onEnd` says whether to go on from the start. */
  constructor(
    private readonly fps: number,
    private readonly ask: (number: number) => void,
    private readonly onEnd: () => boolean,
  ) {}

  setPlaying(isPlaying: boolean): void {
    if (isPlaying === this.isPlaying) return;
    this.isPlaying = isPlaying;
    this.heardAt = -Infinity;
    cancelAnimationFrame(this.animation);
    if (isPlaying) this.tick();
  }

  get isAtEnd(): boolean {
    return this.isLengthFinal && this.position === this.frames - 1;
  }

  seek(number: number): void {
    this.request(Math.max(Math.min(Math.round(number), this.frames - 1), 0));
    this.heardAt = -Infinity;
  }

  skip(seconds: number): void {
    this.seek(this.position + (Math.round(seconds * this.fps) || Math.sign(seconds)));
  }

  noteShown(number: number): void {
    if (number === this.position) this.isAwaited = false;
  }

  private request(number: number): void {
    this.position = number;
    this.isAwaited = true;
    this.ask(number);
  }

  private tick(): void {
    this.animation = requestAnimationFrame(() => this.tick());
    if (this.isAwaited) return;
    const now = performance.now();
    if (now > this.heardAt + STALL_MILLISECONDS) this.origin = now - (1000 * this.position) / this.fps;
    this.heardAt = now;
    const due = Math.floor(((now - this.origin) * this.fps) / 1000);
    if (due <= this.position) return;
    if (this.position < this.frames - 1) this.request(Math.min(due, this.frames - 1));
    else if (!this.isLengthFinal) this.heardAt = -Infinity;
    else if (this.onEnd()) this.seek(0);
  }
}
