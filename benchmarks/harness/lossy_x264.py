"""x264 over a lossy link, with every advantage that a real deployment would give it.

Its parameter sets travel apart, free and never lost. Its rate is tuned until it spends the budget. Each
frame keeps its timestamp, so one that is lost altogether repeats the last picture and shifts no later one.
"""

import re
import struct
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from harness.clips import Clip, read_frames
from harness.peers import PEERS, buffered_rate, execute, ffmpeg_command, listed_frames
from hvqvideo.media.frame import Frame

Packets = list[list[bytes]]
"""For each frame, its packets."""

_START_CODE = b"\0\0\1"
_SLICE_TYPES = (1, 5)
_RATE_ATTEMPTS, _RATE_TOLERANCE = 16, 0.005
_LEAST_BITRATE = 64_000


class Sent(NamedTuple):
    parameter_sets: list[bytes]
    packets: Packets


def total_bytes(packets: Packets) -> int:
    return sum(len(packet) for frame in packets for packet in frame)


def _encode(clip: Clip, preset: str, options: list[object]) -> Sent:
    peer, stream = PEERS[preset], clip.path.with_name("peer.stream")
    execute(peer.encode_command(clip, stream, *options))
    data, edges = stream.read_bytes(), accumulate(peer.frame_sizes(stream), initial=0)
    frames = [re.split(b"\0+\0\1", data[start:end])[1:] for start, end in pairwise(edges)]
    slices = [[unit for unit in frame if unit[0] & 31 in _SLICE_TYPES] for frame in frames]
    return Sent([unit for unit in frames[0] if unit not in slices[0]], slices)


def send(clip: Clip, preset: str, bpp: float, max_packet: int, refresh: int, buffer_frames: float) -> Sent:
    """Of several tries, the one nearest to `bpp`. A `refresh` or a buffer of 0 is none."""
    # x264 counts in whole kbit/s. Told of a higher frame rate, it can be steered as finely on a thin link.
    fps = clip.format.fps * -(-_LEAST_BITRATE // clip.bitrate(bpp))
    parameters = f"fps={fps}:slice-max-size={max_packet}" + f":intra-refresh=1:keyint={refresh}" * (
        refresh > 0
    )
    frame_bits, tries = bpp * clip.frame_pixels, []
    for attempt in range(_RATE_ATTEMPTS):
        rate = buffered_rate(round(frame_bits * fps), frame_bits * buffer_frames)
        sent = _encode(clip, preset, ["-x264-params", parameters, *rate])
        used = clip.bpp(total_bytes(sent.packets)) / bpp
        tries.append((abs(used - 1), sent))
        if abs(used - 1) < _RATE_TOLERANCE:
            break
        frame_bits /= used ** (0.5 if attempt % 2 else 1)  # Whole steps alone may swing to and fro.
        if frame_bits * fps < 1000:  # x264 cannot get down to the budget, and refuses a rate of 0.
            break
    return min(tries)[1]


def _write_ivf(path: Path, clip: Clip, sent: Sent) -> None:
    """The simplest container that has timestamps."""
    shape = clip.format.width, clip.format.height
    parts = [struct.pack("<4sHH4sHHIIQ", b"DKIF", 0, 32, b"H264", *shape, 25, 1, clip.frames)]
    for number, packets in enumerate(sent.packets):
        if packets:
            data = b"".join(
                _START_CODE + unit for unit in (packets if number else sent.parameter_sets + packets)
            )
            parts += [struct.pack("<IQ", len(data), number), data]
    path.write_bytes(b"".join(parts))


def receive(clip: Clip, parameter_sets: list[bytes], arrived: Packets) -> Iterator[Frame]:
    """A picture for every frame sent. The first frame must have arrived."""
    stream, decoded = clip.path.with_name("arrived.ivf"), clip.path.with_name("decoded.y4m")
    _write_ivf(stream, clip, Sent(parameter_sets, arrived))
    source = "-max_error_rate", 1, "-flags", "+output_corrupt", "-flags2", "+showall", "-copyts", "-i", stream
    each = "-fps_mode", "passthrough", "-enc_time_base", "1/25"
    listing = execute(ffmpeg_command(*source, *each, decoded, *each, "-f", "framecrc", "-")).stdout
    pictures = dict(zip((int(row[2]) for row in listed_frames(listing)), read_frames(decoded), strict=True))
    shown = pictures[0]
    for number in range(clip.frames):
        yield (shown := pictures.get(number, shown))
