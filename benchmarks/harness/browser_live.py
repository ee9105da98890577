"""`hvqvideo serve` on live video, watched in Chromium: delay, time to join, and the cost of viewers."""

import contextlib
import itertools
import os
import random
import re
import subprocess
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import numpy as np
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

import hvqvideo
from harness import ROOT, ours
from harness.clips import Clip
from harness.script import BenchmarkError, print_table
from harness.throttle import Throttle

FPS, CIF_BITRATE, CIF_PIXELS = 25, 300_000, 352 * 288
_SETTLING_SECONDS = 2

# A frame counts as drawn once the page has been painted with it, which follows the next animation frame.
_NOTE_FRAMES = """
window.drawn = [];
window.firstPicture = new Promise((resolve) => document.addEventListener("frame", ({ target }) => {
  const row = target.shadowRoot.querySelector(".picture").getContext("2d").getImageData(0, 8, 256, 1).data;
  let stamp = 0;
  for (let bit = 0; bit < 16; bit++) stamp |= (row[4 * (16 * bit + 8) + 1] > 128) << bit;
  requestAnimationFrame(() => setTimeout(() => {
    drawn.push([stamp, Date.now() / 1000]);
    resolve(performance.now() / 1000);
  }));
}));
"""


def _stamped(frame: hvqvideo.Frame, number: int) -> hvqvideo.Frame:
    """With its number in 16 black or white squares, as the server may pass frames over."""
    y, u, v = frame.y.copy(), frame.u.copy(), frame.v.copy()
    y[:16, :256] = np.repeat(16 + 219 * ((number >> np.arange(16)) & 1), 16)
    u[:8, :128] = v[:8, :128] = 128
    return hvqvideo.Frame(y, u, v)


class Camera:
    """Gives a clip's frames to `take` at a steady rate, over and over, and notes when."""

    def __init__(self, clip: Clip) -> None:
        self.frames = list(itertools.islice(clip, 100))
        self.frames += self.frames[-2:0:-1]  # to and fro, or each cut would bring a key frame
        self.bitrate = CIF_BITRATE * clip.frame_pixels // CIF_PIXELS
        self.times: list[float] = []

    @contextlib.contextmanager
    def running(self, take: Any) -> Iterator[None]:
        stop, start = threading.Event(), time.monotonic()

        def run() -> None:
            for number, frame in enumerate(itertools.cycle(self.frames)):
                if stop.wait(start + number / FPS - time.monotonic()):
                    return
                frame = _stamped(frame, number)
                self.times.append(time.time())
                take(frame)

        (thread := threading.Thread(target=run)).start()
        try:
            yield
        finally:
            stop.set()
            thread.join()


@contextlib.contextmanager
def _server(*arguments: object) -> Iterator[Any]:
    command = [str(word) for word in ours.command("serve", *arguments, "--listen", "127.0.0.1:0")]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, cwd=ROOT, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def _url_of(process: Any) -> str:
    if not (url := process.stdout.readline().decode().strip()):
        raise BenchmarkError(f"serve failed: {process.stderr.read().decode()}")
    return url


@contextlib.contextmanager
def _served(camera: Camera, source: str) -> Iterator[tuple[str, int]]:
    """The URL and process number of a server that the camera is feeding."""
    if source == "pipe":
        with _server("-", "--bitrate", camera.bitrate) as process:

            def write(frame: hvqvideo.Frame) -> None:
                process.stdin.write(b"FRAME\n" + frame.y.tobytes() + frame.u.tobytes() + frame.v.tobytes())
                process.stdin.flush()

            first = camera.frames[0]
            process.stdin.write(f"YUV4MPEG2 W{first.width} H{first.height} F{FPS}:1 C420jpeg\n".encode())
            write(first)
            url = _url_of(process)
            with camera.running(write):
                yield url, process.pid
        return
    with _server("udp://127.0.0.1:0", *["--one-way"] * (source == "one-way link")) as process:
        url, link = _url_of(process), re.findall(r"udp://\S+", process.stderr.readline().decode())[0]
        with hvqvideo.Sender(link, FPS, bitrate=camera.bitrate) as sender, camera.running(sender.send):
            yield url, process.pid


@contextlib.contextmanager
def _tab(browser: Any, url: str) -> Iterator[tuple[Any, float]]:
    """A page with nothing cached, and the seconds from its request to its first picture."""
    with browser.new_context(viewport={"width": 960, "height": 540}) as context:
        page = context.new_page()
        page.add_init_script(_NOTE_FRAMES)
        page.goto(url)
        yield page, page.evaluate("firstPicture")


def _only_answer(url: str) -> None:
    with contextlib.suppress(ConnectionClosed), connect(f"ws{url.removeprefix('http')}stream") as connection:
        for message in connection:
            if isinstance(message, bytes):
                connection.send(b"")


def _cpu_seconds(process: int) -> float:
    path = Path(f"/proc/{process}/stat")
    return (
        sum(map(int, path.read_text().split()[13:15])) / os.sysconf("SC_CLK_TCK") if path.exists() else np.nan
    )


def _watch(
    browser: Any, clip: Clip, seconds: int, source: str, viewers: int, path: int | None
) -> list[object]:
    camera = Camera(clip)
    with _served(camera, source) as (url, process), contextlib.ExitStack() as stack:
        for _ in range(viewers - 1):
            threading.Thread(target=_only_answer, args=[url], daemon=True).start()
        if path:
            throttle = stack.enter_context(contextlib.closing(Throttle(urlsplit(url).port or 0, path)))
            url = f"http://127.0.0.1:{throttle.port}/"
        page, joining = stack.enter_context(_tab(browser, url))
        time.sleep(_SETTLING_SECONDS)
        page.evaluate("drawn.length = 0")
        used = _cpu_seconds(process)
        time.sleep(seconds)
        used, drawn = _cpu_seconds(process) - used, page.evaluate("drawn")
    delays = np.percentile([1000 * (when - camera.times[number]) for number, when in drawn], [50, 95, 100])
    return [
        f"{clip.format.width}x{clip.format.height}, {camera.bitrate // 1000} kbit/s",
        source,
        viewers,
        f"{path // 1000} kbit/s" if path else "loopback",
        f"{joining:.2f}",
        f"{len(drawn) / seconds:.0f}",
        " / ".join(f"{delay:.0f}" for delay in delays),
        f"{used / seconds:.0%}",
    ]


def delay(browser: Any, clip: Clip, large: Clip, seconds: int) -> None:
    trials = [
        (clip, "pipe", 1, None),
        (clip, "pipe", 20, None),
        (clip, "link", 1, None),
        (large, "pipe", 1, None),
        (clip, "pipe", 1, CIF_BITRATE * 3 // 2),
        (clip, "pipe", 1, CIF_BITRATE // 2),
    ]
    headings = ["Video", "From", "Viewers", "Path", "First picture, s", "Drawn, fps"]
    print_table(
        f"Frame in to frame drawn, at {FPS} fps",
        [*headings, "Delay, ms: median / 95% / most", "Server's share of a core"],
        (_watch(browser, each, seconds, *trial) for each, *trial in trials),
    )


def joining(browser: Any, clip: Clip, joins: int) -> None:
    def row(source: str) -> list[object]:
        chance, times = random.Random(0), []
        with _served(Camera(clip), source) as (url, _):
            time.sleep(5)
            for _ in range(joins):
                time.sleep(chance.random())
                with _tab(browser, url) as (page, seconds):
                    if page.locator(".damage").is_visible():
                        raise BenchmarkError(f"the first picture from a {source} was not whole")
                    times.append(seconds)
        return [source, f"{np.median(times):.2f}", f"{max(times):.2f}"]

    title = f"From asking for the page to a whole picture, {joins} times with nothing cached"
    print_table(title, ["From", "Median, s", "Most, s"], map(row, ["pipe", "link", "one-way link"]))
