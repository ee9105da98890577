// Decodes each file that is named, and prints a line of JSON about it.
// Usage: node decode.mjs LARGEST_PIECE FILE...

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Decoder } from "../../hvqvideo/web/hvqvideo.js";

const [largestPiece, ...names] = process.argv.slice(2);

function describe({ width, height, y, u, v, exact, data }) {
  const hash = createHash("sha256").update(y).update(u).update(v).digest("hex");
  return { hash, exact, sizes: [width, height, y.length, u.length, v.length], data: [...data] };
}

for (const name of names) {
  const file = readFileSync(name);
  const decoder = new Decoder({ maxSize: { width: 8192, height: 768 } });
  const result = { frames: [], late: [] };
  try {
    for (let at = 0, count = 0; at < file.length; count++) {
      const size = Number(largestPiece) ? 1 + ((count * 7919) % largestPiece) : file.length;
      result.frames.push(...decoder.decode(file.subarray(at, at + size)).map(describe));
      at += size;
    }
    result.late = decoder.finish().map(describe);
  } catch (error) {
    result.error = `${error.name}: ${error.message}`;
  }
  console.log(JSON.stringify({ ...result, format: decoder.format }));
}
