// The page's end of a worker. A page opened from a file may load only plain scripts, and workers from blobs.

import type { News, Order, Source } from "../worker/messages.ts";

const HOME = (document.currentScript as HTMLScriptElement | null)?.src || document.baseURI;

let workerUrl: string | undefined;

async function loadCodebook(number: number): Promise<string> {
  const src = new URL(`codebook-${number}.js`, HOME).href;
  if (!globalThis.hvqvideoCodebooks?.[number]) {
    const script = document.createElement("script");
    await new Promise((done) =>
      document.head.append(Object.assign(script, { src, onload: done, onerror: done })),
    );
    script.remove();
  }
  const text = globalThis.hvqvideoCodebooks?.[number];
  if (!text) throw new Error(`codebook-${number}.js cannot be loaded: it must lie beside player.js`);
  return text;
}

export class Engine {
  private readonly worker: Worker;
  private isStopped = false;

  constructor(source: Source, hear: (news: News) => void) {
    const fail = (message: string) => this.isStopped || hear({ kind: "failure", message });
    workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    this.worker = new Worker(workerUrl);
    this.worker.onerror = ({ message }) => fail(message ?? "this page does not allow the decoder's worker");
    this.worker.onmessage = ({ data: news }: MessageEvent<News>) => {
      if (this.isStopped) return;
      if (news.kind !== "need-codebook") return hear(news);
      loadCodebook(news.number).then(
        (text) => this.order({ kind: "codebook", number: news.number, text }),
        (error) => fail(error.message),
      );
    };
    this.order({ kind: "open", source });
  }

  order(order: Order): void {
    this.worker.postMessage(order);
  }

  stop(): void {
    this.isStopped = true;
    this.worker.terminate();
  }
}
