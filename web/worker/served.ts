// What `hvqvideo serve` offers: live video, or a file to ask for parts of.

import { Connection } from "./connection.ts";
import { LiveVideo } from "./live.ts";
import type { Figures } from "./messages.ts";
import { tell } from "./page.ts";
import type { Store } from "./storage.ts";

type Notice = Figures | { kind: "live"; name: string } | { kind: "file"; name: string; size: number };

const CHUNK_BYTES = 2 ** 15; // small, as the link may be thin
const ACKNOWLEDGEMENT = new Uint8Array(0);

export class Served {
  live: LiveVideo | undefined;
  private readonly connection: Connection;
  private greeting = "";
  private requests: { message: Uint8Array<ArrayBuffer>; answer: (bytes: Uint8Array) => void }[] = [];

  /** `onChange` is called for each new video, with its store if it is a file. */
  constructor(
    url: string,
    private readonly onChange: (store?: Store) => void,
  ) {
    this.connection = new Connection(url, (message) => this.take(message));
    this.connection.setWanted(true);
  }

  /** A page that is hidden or paused leaves live video, and joins it afresh. */
  setWatching(watching: boolean): void {
    this.connection.setWanted(watching || !this.live);
  }

  private async take(message: string | Uint8Array): Promise<void> {
    if (typeof message === "string") {
      this.takeNotice(message);
    } else if (this.live) {
      await this.live.take(message);
      this.connection.send(ACKNOWLEDGEMENT);
    } else {
      this.requests.shift()?.answer(message);
    }
  }

  private takeNotice(text: string): void {
    const notice: Notice = JSON.parse(text);
    if (notice.kind === "figures") {
      tell(notice);
      return;
    }
    tell({ kind: "connection" });
    if (text === this.greeting) {
      for (const { message } of this.requests) this.connection.send(message);
      return;
    }
    const isLive = notice.kind === "live";
    this.greeting = text;
    this.requests = [];
    this.live = isLive ? new LiveVideo() : undefined;
    this.connection.expectsNews = isLive;
    tell({ kind: "source", name: notice.name, live: isLive });
    this.onChange(notice.kind === "file" ? this.storeOf(notice.size) : undefined);
  }

  private storeOf(size: number): Store {
    const requests = this.requests; // Those of a file that has gone are never answered.
    const read = (offset: number, count: number) =>
      new Promise<Uint8Array>((answer) => {
        const fields = new DataView(new ArrayBuffer(12));
        fields.setBigUint64(0, BigInt(offset), true);
        fields.setUint32(8, count, true);
        const message = new Uint8Array(fields.buffer);
        requests.push({ message, answer });
        if (requests === this.requests) this.connection.send(message);
      });
    return { size, chunkBytes: CHUNK_BYTES, read };
  }
}
