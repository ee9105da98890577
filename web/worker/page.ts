// The worker's side of its talk with the page.

import { MissingCodebook } from "../decoder/codebook.ts";
import { type Header, parseHeader } from "../decoder/header.ts";
import type { News } from "./messages.ts";

const awaitedCodebooks = new Map<number, () => void>();

export function tell(news: News, transfer: Transferable[] = []): void {
  postMessage(news, { transfer });
}

export function tellFailure(error: unknown): void {
  const isOutOfMemory = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
  const cause = error instanceof Error ? error.message : String(error);
  tell({ kind: "failure", message: isOutOfMemory ? `there is not enough memory (${cause})` : cause });
}

export function takeCodebook(number: number, text: string): void {
  globalThis.hvqvideoCodebooks = { ...globalThis.hvqvideoCodebooks, [number]: text };
  awaitedCodebooks.get(number)?.();
}

/** Only the built-in codebook that the video needs is loaded, and only the page can load it from a file. */
export async function openHeader(bytes: Uint8Array): Promise<Header> {
  try {
    const header = parseHeader(bytes);
    tell({ kind: "format", format: header.format, version: header.codebook.version });
    return header;
  } catch (error) {
    if (!(error instanceof MissingCodebook)) throw error;
    tell({ kind: "need-codebook", number: error.number });
    await new Promise<void>((resolve) => awaitedCodebooks.set(error.number, resolve));
    return openHeader(bytes);
  }
}

const SPELL_MILLISECONDS = 25;
let restedAt = 0;

/** Await it often during long work, so that the page's orders are heard. */
export async function listen(): Promise<void> {
  if (performance.now() < restedAt + SPELL_MILLISECONDS) return;
  const { port1, port2 } = new MessageChannel(); // A timer would add 4 ms.
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
  port1.close();
  restedAt = performance.now();
}
