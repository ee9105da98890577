"""hvqvideo.js in a worker of Chromium, beside the package's decoder, and the size of the scripts."""

import functools
import gzip
import http.server
import shutil
import statistics
import threading
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import hvqvideo
from harness import ROOT
from harness.chromium import launched
from harness.clips import Clip
from harness.script import BenchmarkError, print_table
from harness.timing import pinned, seconds

WEB = ROOT / "hvqvideo" / "web"
BPP = 0.3

_WORKER = """
import { Decoder } from "./web/hvqvideo.js";
onmessage = async ({ data: name }) => {
  const file = new Uint8Array(await (await fetch(name)).arrayBuffer());
  const start = performance.now();
  let last;
  for (last of new Decoder().iterDecode(file));
  postMessage([(performance.now() - start) / 1000, [...last.y]]);
};
"""
_ASK_WORKER = """(name) => new Promise((resolve, reject) => {
  window.worker ??= new Worker("worker.js", { type: "module" });
  worker.onmessage = ({ data: [seconds, luma] }) => resolve([seconds, luma.join()]);
  worker.onerror = reject;
  worker.postMessage(name);
})"""


class _Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


def sizes() -> None:
    rows = (
        (path.name, f"{len(gzip.compress(path.read_bytes())) / 1000:.1f}")
        for path in sorted(WEB.glob("*.js")) + sorted(WEB.glob("*.html"))
    )
    print_table("Size", ["File", "kB, gzipped"], rows)


def speed(program: str, clips: list[Clip], rounds: int, scratch: Path) -> None:
    shutil.copytree(WEB, scratch / "web")
    (scratch / "worker.js").write_text(_WORKER)
    handler = functools.partial(_Quiet, directory=scratch)
    with (
        http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as site,
        pinned(1),
        launched(program) as browser,
    ):
        threading.Thread(target=site.serve_forever, daemon=True).start()
        page = browser.new_page()
        page.goto(f"http://127.0.0.1:{site.server_port}/")
        print_table(
            f"Decoding at {BPP} bpp on one core, in Chromium {browser.version}",
            ["Clip", "Size", "Format", "Python, fps", "Chromium, fps", "Ratio"],
            (row for clip in clips for row in _compare(page, clip, rounds, scratch)),
        )
        site.shutdown()


def _compare(page: Any, clip: Clip, rounds: int, scratch: Path) -> Iterator[list[object]]:
    width, height = clip.format.width, clip.format.height
    for format in 2, 1:
        encoder = hvqvideo.Encoder(width, height, clip.format.fps, bitrate=clip.bitrate(BPP), format=format)
        data = b"".join(encoder.encode(frame) for frame in clip) + encoder.finish()
        name, last_luma = f"{zlib.crc32(data)}.hvq", ",".join(map(str, encoder.decoded().y.ravel()))
        (scratch / name).write_bytes(data)
        times = []
        for _ in range(1 + rounds):
            in_browser, luma = page.evaluate(_ASK_WORKER, name)
            if luma != last_luma:
                raise BenchmarkError(f"the browser's last frame of {clip.name} is not the encoder's")
            times.append((seconds(functools.partial(_decode, data)), in_browser))
        del times[0]  # Both compile in it.
        rates = (f"{clip.frames / statistics.median(each):.0f}" for each in zip(*times, strict=True))
        ratio = statistics.median(python / browser for python, browser in times)
        yield [clip.name, f"{width}x{height}", format, *rates, f"{ratio:.2f}"]


def _decode(data: bytes) -> None:
    for _ in hvqvideo.Decoder(threads=1).iter_decode(data):
        pass
