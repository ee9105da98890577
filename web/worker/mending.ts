// When a link mends an earlier frame, go back to it and decode forward again, so that the damage stops there.

import type { Checkpoint } from "../decoder/frame-decoder.ts";
import type { Pictures } from "./pictures.ts";

interface Step {
  number: number;
  payload: Uint8Array;
  isMendable: boolean;
  before?: Checkpoint;
}

const MAX_CHECKPOINT_BYTES = 2 ** 26; // but there is always room for one

export class Mender {
  /** Consecutive frames, of which the first has a checkpoint. */
  private steps: Step[] = [];
  private staleFrom = Infinity;

  constructor(private readonly pictures: Pictures) {}

  advance(payload: Uint8Array, data: Uint8Array | undefined, isMendable: boolean): void {
    this.replay();
    this.forget();
    const step = { number: this.pictures.number + 1, payload, isMendable };
    if (isMendable || this.steps.length) this.steps.push(step);
    this.saveBefore(step);
    this.pictures.advance(payload, data);
  }

  /** An empty `payload` leaves the frame as it was. It takes effect with the next frame. */
  mend(number: number, payload: Uint8Array, isFinal: boolean): void {
    const step = this.steps.find((each) => each.number === number);
    if (!step) return;
    step.isMendable = !isFinal;
    if (!payload.length) return;
    step.payload = payload;
    this.staleFrom = Math.min(this.staleFrom, number);
  }

  private replay(): void {
    const steps = this.steps.slice(this.checkpointFor(this.staleFrom));
    const isStale = this.staleFrom < Infinity;
    this.staleFrom = Infinity;
    if (!isStale || !steps[0].before) return;
    this.pictures.decoder.restore(steps[0].before);
    for (const step of steps) step.before = undefined;
    for (const step of steps) {
      this.saveBefore(step);
      this.pictures.decoder.advance(step.payload);
    }
  }

  private forget(): void {
    const mendable = this.steps.find((step) => step.isMendable);
    this.steps = mendable ? this.steps.slice(this.checkpointFor(mendable.number)) : [];
  }

  /** The place in `steps` of the last checkpoint at or before a frame. */
  private checkpointFor(number: number): number {
    return this.steps.reduce((last, step, place) => (step.before && step.number <= number ? place : last), 0);
  }

  private saveBefore(step: Step): void {
    if (!step.isMendable) return;
    const sizes = this.steps.flatMap(({ before }) => before?.memory.length ?? []);
    if (!sizes.length || (sizes.length + 1) * sizes[0] <= MAX_CHECKPOINT_BYTES) {
      step.before = this.pictures.decoder.save();
    }
  }
}
