// The exports of kernels/index.ts. Addresses are in `memory`.

import { fromBase64 } from "./bytes.ts";

export interface Kernels {
  memory: WebAssembly.Memory;
  reserve(bytes: number): number;
  reserveState(width: number, height: number, format: number): void;
  takeModel(model: number, indexBits: number, classed: boolean, averaged: boolean): void;
  startFrame(key: boolean, refreshStart: number, refreshEnd: number): void;
  decodeSlice(
    number: number,
    priorSet: number,
    qp: number,
    first: number,
    coded: number,
    implied: number,
    data: number,
    size: number,
  ): void;
  guessMotion(): void;
  concealTiles(first: number, end: number, qp: number): void;
  finishFrame(deblock: boolean, snapshot: boolean): void;
  writeOutput(target: number, lumaStrength: number, chromaStrength: number, wide: boolean): void;
  setColour(
    red: number,
    blue: number,
    fullRange: boolean,
    cositedAcross: boolean,
    cositedDown: boolean,
  ): void;
  writeRgba(target: number, planes: number): void;
  listLeaves(target: number): number;
}

let compiled: WebAssembly.Module | undefined;

export function newKernels(): Kernels {
  try {
    compiled ??= new WebAssembly.Module(fromBase64(KERNELS));
  } catch (cause) {
    throw new Error("hvqvideo needs WebAssembly with SIMD, which is missing or forbidden here", { cause });
  }
  return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
}
