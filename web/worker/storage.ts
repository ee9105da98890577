// The bytes of a file, wherever it is, a chunk at a time.

import { ByteQueue } from "../decoder/bytes.ts";

export interface Store {
  size: number;
  chunkBytes: number;
  read(offset: number, size: number): Promise<Uint8Array>;
}

const CACHE_BYTES = 2 ** 25;
const CHUNKS_AHEAD = 3;
const CHUNK_BYTES = 2 ** 18;

export function storeOfBlob(blob: Blob): Store {
  return {
    size: blob.size,
    chunkBytes: CHUNK_BYTES,
    read: async (offset, size) => new Uint8Array(await blob.slice(offset, offset + size).arrayBuffer()),
  };
}

/** From a server that does not give ranges, the whole file is fetched first. */
export async function storeOfUrl(url: string): Promise<Store> {
  async function get(headers: HeadersInit): Promise<Response> {
    const response = await fetch(url, { headers }).catch(() => undefined);
    if (response?.ok) return response;
    throw new Error(`the video cannot be fetched${response ? `: status ${response.status}` : ""}`);
  }
  const first = await get({ Range: "bytes=0-0" });
  if (first.status !== 206) return storeOfBlob(await first.blob());
  const size = Number(first.headers.get("Content-Range")?.split("/")[1]);
  if (!size) return storeOfBlob(await (await get({})).blob());
  return {
    size,
    chunkBytes: CHUNK_BYTES,
    read: async (offset, count) =>
      new Uint8Array(await (await get({ Range: `bytes=${offset}-${offset + count - 1}` })).arrayBuffer()),
  };
}

export class Chunks {
  readonly size: number;
  private readonly cache = new Map<number, Promise<Uint8Array>>(); // the least recently used first

  constructor(private readonly store: Store) {
    this.size = store.size;
  }

  /** Some bytes, or none at the end. The next few chunks are asked for too. */
  async from(offset: number, ahead = CHUNKS_AHEAD): Promise<Uint8Array> {
    if (offset >= this.size) return new Uint8Array(0);
    const { chunkBytes } = this.store;
    const start = offset - (offset % chunkBytes);
    const wanted = this.chunk(start);
    for (let count = 1; count <= ahead && start + count * chunkBytes < this.size; count++) {
      this.chunk(start + count * chunkBytes).catch(() => {}); // It fails again if it is ever needed.
    }
    return (await wanted).subarray(offset - start);
  }

  /** Fewer than `size` only at the end. */
  async exactly(offset: number, size: number): Promise<Uint8Array> {
    const queue = new ByteQueue();
    while (queue.bytes.length < size) {
      const more = await this.from(offset + queue.bytes.length, 0);
      if (!more.length) break;
      queue.add(more);
    }
    return queue.bytes.subarray(0, size);
  }

  private chunk(start: number): Promise<Uint8Array> {
    const { cache, store } = this;
    const chunk = cache.get(start) ?? store.read(start, Math.min(store.chunkBytes, this.size - start));
    cache.delete(start);
    cache.set(start, chunk);
    for (const oldest of cache.keys()) {
      if (cache.size * store.chunkBytes <= CACHE_BYTES) break;
      cache.delete(oldest);
    }
    return chunk;
  }
}
