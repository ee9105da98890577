"""`send` and `receive`, and x264 over SRT, each as two real processes with a relay between them.

x264 is given what a careful user would give it: rolling refresh, few tables in its transport stream, and no
buffering in ffmpeg. Its handshake and first frame are never lost, and its rate is tuned until the bytes on
the wire, SRT's own included, meet the cap. A frame that never comes out repeats the last picture.
"""

import itertools
import re
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

import numpy as np

from harness import ROOT
from harness.clips import Clip, read_frames
from harness.link_trials import BITRATE, FPS, Condition, Result, Scorer, bitrate_of, to_and_fro
from harness.peers import PEERS, Command, ffmpeg_command
from harness.relay import LOOPBACK, Relay
from harness.routes import Route
from harness.script import BenchmarkError
from hvqvideo import Frame

_PATIENCE, _LAST_FRAME_SECONDS = 60, 0.6
_RATE_ATTEMPTS, _RATE_TOLERANCE = 3, 0.03
_TS_BYTES, _SRT_HEADER_BYTES = 188, 16


@contextmanager
def _started(command: Command, **pipes: Any) -> Iterator["subprocess.Popen[bytes]"]:
    with subprocess.Popen(
        list(map(str, command)), cwd=ROOT, **{"stdin": subprocess.DEVNULL} | pipes
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def _planes(frame: Frame) -> bytes:
    return frame.y.tobytes() + frame.u.tobytes() + frame.v.tobytes()


def _score_output(output: IO[bytes], like: Frame, scorer: Scorer) -> list[float]:
    """When each frame of a Y4M stream came out."""
    times, size = [], len(_planes(like))
    output.readline()
    while output.readline() and len(data := output.read(size)) == size:
        times.append(time.monotonic())
        scorer(Frame(np.frombuffer(data, np.uint8, like.y.size).reshape(like.y.shape), like.u, like.v))
    return times


def _feed(pipe: IO[bytes], frames: Iterator[Frame]) -> list[float]:
    """When each frame went in. The first is too large for the pipe, so it waits for `send` to start."""
    first = next(frames)
    pipe.write(f"YUV4MPEG2 W{first.width} H{first.height} F{FPS}:1\nFRAME\n".encode() + _planes(first))
    times = [time.monotonic()]
    for number, frame in enumerate(frames, 1):
        data = b"FRAME\n" + _planes(frame)
        time.sleep(max(times[0] + number / FPS - time.monotonic(), 0))
        times.append(time.monotonic())
        pipe.write(data)
    return times


def run_ours(
    frames: list[Frame], forward: Route, back: Route | None, count: int = 0, **options: Any
) -> Result:
    """As `simulate`, but from the pipe into `send` to the pipe out of `receive`."""
    program, count, scorer = [sys.executable, "-m", "hvqvideo"], count or len(frames), Scorer(frames)
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    with ExitStack() as stack:
        pool = stack.enter_context(ThreadPoolExecutor(1))
        command = [*program, "receive", f"udp://{LOOPBACK}:0", "-", *["--one-way"] * (back is None)]
        receiver = stack.enter_context(_started(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE))
        ports = (re.match(rb"listening on .*:(\d+)", line) for line in receiver.stderr)
        relay = stack.enter_context(
            closing(Relay(int(next(filter(None, ports))[1]), forward, back or Route()))
        )
        shown = pool.submit(_score_output, receiver.stdout, frames[0], scorer)
        command = [*program, "send", "-", f"udp://{LOOPBACK}:{relay.port}", *flags]
        sender = stack.enter_context(
            _started(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0)
        )
        fed = _feed(sender.stdin, itertools.islice(to_and_fro(frames), count))
        said = sender.communicate(timeout=_PATIENCE)[1].decode()
        time.sleep(max(relay.sent[0][0] + relay.arrived[-1][0] - time.monotonic(), 0) + _LAST_FRAME_SECONDS)
    if not (skipped := re.search(rf"sent {count} frames.* (\d+) frames skipped", said)):
        raise BenchmarkError(f"send did not take all {count} frames; is the machine busy? It said: {said}")
    errors = scorer.errors_of(count)
    delays = [out - at for at, out in zip(fed, shown.result(), strict=True)]
    return Result(errors, delays, bitrate_of(relay.sent, fed[0], count / FPS), relay.arrived, int(skipped[1]))


def run_srt(clip: Clip, frames: list[Frame], condition: Condition, seed: int, latency: float) -> Result:
    """Of a few tries, the one nearest to the cap. `latency` is SRT's, in seconds."""
    bitrate, tries = 0.8 * BITRATE * (1 - 2 * condition.path.get("loss", 0)), []
    while len(tries) < _RATE_ATTEMPTS:
        with TemporaryDirectory() as folder:
            result = _try_srt(
                clip, frames, condition, seed, latency, round(bitrate), Path(folder) / "out.y4m"
            )
        tries.append((abs(result.bitrate / BITRATE - 1), result))
        if tries[-1][0] < _RATE_TOLERANCE:
            break
        bitrate *= (BITRATE / result.bitrate) ** 1.2  # Part of the overhead does not fall with the rate.
    return min(tries)[1]


def _free_port() -> int:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind((LOOPBACK, 0))
        return probe.getsockname()[1]


def _srt_receiver(url: str, output: Path) -> Command:
    prompt = "-probesize", 32, "-analyzeduration", 1, "-fflags", "+noparse+nofillin", "-f", "mpegts"
    damaged = "-max_error_rate", 1, "-flags", "+output_corrupt+low_delay", "-flags2", "+showall", "-copyts"
    each = "-fps_mode", "passthrough", "-enc_time_base", f"1/{FPS}", "-threads", 1
    outputs = *each, output, *each, "-flush_packets", 1, "-f", "framecrc", "-"
    return ffmpeg_command("-v", "fatal", *prompt, *damaged, "-i", f"{url}&mode=listener", *outputs)


def _srt_sender(clip: Clip, url: str, bitrate: int, max_packet: int) -> Command:
    source = "-probesize", 32, "-f", "rawvideo", "-s", f"{clip.format.width}x{clip.format.height}", "-r", FPS
    rate = "-b:v", bitrate, "-maxrate", bitrate, "-bufsize", 2 * bitrate // FPS
    coding = *PEERS["x264-veryfast"].options.split(), "-g", 2 * FPS, "-intra-refresh", 1, "-threads", 1
    stream = (
        "-omit_video_pes_length",
        0,
        "-pat_period",
        2,
        "-sdt_period",
        60,
        "-muxdelay",
        0,
        "-flush_packets",
        1,
    )
    size = (max_packet - _SRT_HEADER_BYTES) // _TS_BYTES * _TS_BYTES
    slices = "-x264-params", f"slice-max-size={size}"
    return ffmpeg_command(
        "-v",
        "fatal",
        *source,
        "-i",
        "-",
        *coding,
        *slices,
        *rate,
        *stream,
        "-f",
        "mpegts",
        f"{url}&pkt_size={size}",
    )


def _times_out(listing: IO[bytes]) -> list[tuple[int, float]]:
    """Each decoded frame's number, and when it came out."""
    return [(int(line.split(b",")[2]), time.monotonic()) for line in listing if not line.startswith(b"#")]


def _try_srt(
    clip: Clip,
    frames: list[Frame],
    condition: Condition,
    seed: int,
    latency: float,
    bitrate: int,
    output: Path,
) -> Result:
    port, options = _free_port(), f"?latency={round(latency * 1e6)}&timeout=3000000"
    with ExitStack() as stack:
        relay = stack.enter_context(closing(Relay(port, *condition.routes(seed), is_lossy=False)))
        pool = stack.enter_context(ThreadPoolExecutor(1))
        command = _srt_receiver(f"srt://{LOOPBACK}:{port}{options}", output)
        receiver = stack.enter_context(_started(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL))
        listing = pool.submit(_times_out, receiver.stdout)
        command = _srt_sender(clip, f"srt://{LOOPBACK}:{relay.port}{options}", bitrate, condition.max_packet)
        sender = stack.enter_context(_started(command, stdin=subprocess.PIPE, bufsize=0))
        start = time.monotonic() + 1.5  # for the handshake, which the first frame starts
        # The last frame is held for a second, so that SRT has later packets by which to notice a loss.
        for number, frame in enumerate(frames + frames[-1:] * FPS):
            time.sleep(max(start + number / FPS - time.monotonic(), 0) if number else 0)
            relay.is_lossy = number > 0
            sender.stdin.write(_planes(frame))
        sender.stdin.close()
        times = listing.result(_PATIENCE)
        receiver.wait(_PATIENCE)
    if not times:
        raise BenchmarkError(f"nothing of {clip.name} came out of SRT")
    pictures = dict(zip((number for number, _ in times), read_frames(output), strict=False))
    scorer, shown = Scorer(frames), pictures[times[0][0]]
    for number in range(len(frames)):
        scorer(shown := pictures.get(number, shown))
    delays = [at - start - number / FPS for number, at in times if 0 < number < len(frames)]
    return Result(
        scorer.errors_of(len(frames)),
        delays,
        bitrate_of(relay.sent, start + 1 / FPS, (len(frames) - 1) / FPS),
    )
