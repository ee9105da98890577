"""A codec's rate-distortion curve on one clip."""

import hashlib
import json
from pathlib import Path
from typing import NamedTuple

from harness import ours
from harness.clips import Clip, read_frames
from harness.peers import Peer, execute, ffmpeg_command, vmaf
from harness.quality import check_range, psnr

QUALITIES = (15, 30, 45, 60, 75, 90)
_GREY = 128


class Point(NamedTuple):
    bpp: float
    psnr: float
    vmaf: float | None


def _point(clip: Clip, size: int, decoded: Path, with_vmaf: bool) -> Point:
    found = psnr(clip, read_frames(decoded))
    is_grey = all((frame.u == _GREY).all() and (frame.v == _GREY).all() for frame in clip)
    quality = found.y if is_grey else found.weighted  # Grey is coded exactly, which would be infinitely good.
    return Point(clip.bpp(size), quality, vmaf(clip, decoded) if with_vmaf else None)


def our_curve(clip: Clip, preset: str, keyint: int, with_vmaf: bool) -> list[Point]:
    streams = (ours.encode(clip, "--preset", preset, "--keyint", keyint, "--quality", q) for q in QUALITIES)
    return [_point(clip, stream.stat().st_size, ours.decode(stream), with_vmaf) for stream in streams]


def _peer_point(clip: Clip, peer: Peer, step: int, with_vmaf: bool) -> Point:
    stream, decoded = clip.path.with_name("peer.stream"), clip.path.with_name("decoded.y4m")
    execute(peer.encode_command(clip, stream, *peer.quantiser.split(), step))
    execute(peer.decode_command(stream, decoded))
    if step == peer.steps[0]:
        check_range(next(iter(clip)), next(read_frames(decoded)), peer.options)
    return _point(clip, sum(peer.frame_sizes(stream)), decoded, with_vmaf)


def _cache_name(clip: Clip, peer: Peer) -> str:
    recipe = repr(peer) + execute(ffmpeg_command("-version")).stdout
    return f"{clip.name}-{hashlib.sha256(clip.path.read_bytes() + recipe.encode()).hexdigest()[:16]}.json"


def peer_curve(clip: Clip, peer: Peer, with_vmaf: bool, cache: Path | None) -> list[Point]:
    saved = cache / _cache_name(clip, peer) if cache else None
    if saved and saved.exists():
        curve = [Point(*values) for values in json.loads(saved.read_text())]
        if curve[0].vmaf is not None or not with_vmaf:
            return curve
    curve = [_peer_point(clip, peer, step, with_vmaf) for step in peer.steps]
    if saved:
        saved.parent.mkdir(parents=True, exist_ok=True)
        saved.write_text(json.dumps(curve))
    return curve
