// A WebSocket that opens again by itself.

import { tell, tellFailure } from "./page.ts";

const FIRST_RETRY_MILLISECONDS = 250;
const LONGEST_RETRY_MILLISECONDS = 2000;
const SILENCE_MILLISECONDS = 15000;

export class Connection {
  /** Whether the server should speak at least once a second, so that a long silence means a dead path. */
  expectsNews = false;
  private socket: WebSocket | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private retry = FIRST_RETRY_MILLISECONDS;
  private turn = Promise.resolve();
  private isWanted = false;

  /** `take` is given each message in turn, once it has finished with the one before. */
  constructor(
    private readonly url: string,
    private readonly take: (message: string | Uint8Array) => Promise<void>,
  ) {}

  setWanted(isWanted: boolean): void {
    if (isWanted === this.isWanted) return;
    this.isWanted = isWanted;
    if (isWanted) this.open();
    else this.drop();
  }

  send(message: Uint8Array<ArrayBuffer>): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(message);
  }

  private open(): void {
    const socket = new WebSocket(this.url);
    this.socket = socket;
    this.watch(true);
    socket.binaryType = "arraybuffer";
    socket.onclose = ({ reason }) => this.reopen(reason);
    socket.onmessage = ({ data }) => {
      this.retry = FIRST_RETRY_MILLISECONDS;
      this.turn = this.turn
        .then(async () => {
          if (socket === this.socket) await this.take(typeof data === "string" ? data : new Uint8Array(data));
          if (socket === this.socket) this.watch(this.expectsNews);
        })
        .catch((error) => {
          this.setWanted(false);
          tellFailure(error);
        });
    };
  }

  private watch(expectsNews: boolean): void {
    clearTimeout(this.timer);
    if (expectsNews) this.timer = setTimeout(() => this.reopen(""), SILENCE_MILLISECONDS);
  }

  private reopen(reason: string): void {
    this.drop();
    tell({ kind: "connection", trouble: reason || "No connection to the server" });
    this.timer = setTimeout(() => this.open(), this.retry);
    this.retry = Math.min(2 * this.retry, LONGEST_RETRY_MILLISECONDS);
  }

  private drop(): void {
    clearTimeout(this.timer);
    if (this.socket) this.socket.onclose = this.socket.onmessage = null;
    this.socket?.close();
    this.socket = undefined;
  }
}
