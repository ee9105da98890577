// What the page and its worker say to each other.

import type { VideoFormat } from "../decoder/header.ts";

export type Source =
  | { kind: "file"; file: File }
  | { kind: "url"; url: string }
  /** The WebSocket of `hvqvideo serve`. */
  | { kind: "stream"; url: string };

export type Order =
  | { kind: "open"; source: Source }
  | { kind: "codebook"; number: number; text: string }
  | { kind: "leaves"; wanted: boolean }
  /** For files. It overrides any earlier one that has not been answered. */
  | { kind: "show"; number: number }
  /** For live video: the page is ready for another picture. */
  | { kind: "drawn" }
  | { kind: "watch"; watching: boolean };

export interface Picture {
  kind: "picture";
  number: number;
  rgba: Uint8Array<ArrayBuffer>;
  leaves?: Uint16Array<ArrayBuffer>;
  exact: boolean;
  /** The coded sizes, in bytes, of the frames up to this one: a second's worth and more. */
  sizes: number[];
  /** How many frames had a part missing, since the video was opened. */
  incomplete: number;
  /** For live video, over the last second. */
  bitrate?: number;
  data?: Uint8Array;
}

export interface Figures {
  kind: "figures";
  viewers: number;
  link?: { loss: number; repairs: number; roundTrip: number | null };
}

export type News =
  | Picture
  | Figures
  | { kind: "source"; name: string; live: boolean }
  | { kind: "format"; format: VideoFormat; version: number }
  /** It grows while a file with no end record is being read through. */
  | { kind: "length"; frames: number; isFinal: boolean }
  | { kind: "need-codebook"; number: number }
  /** With no `trouble`, the server has been reached. */
  | { kind: "connection"; trouble?: string }
  | { kind: "failure"; message: string };
