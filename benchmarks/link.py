"""Live video beside x264: quality under seeded packet loss, a link of 8 kbit/s, and the delay on loopback."""

import argparse
import functools
import random
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import product
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
from harness import lossy_x264, ours, script
from harness.clips import Clip, load_clip
from harness.lossy_x264 import Packets, total_bytes
from harness.quality import Psnr, psnr
from harness.timing import seconds

from hvqvideo import Decoder, Encoder, Frame
from hvqvideo.link.ports.udp import UdpListener as Listener
from hvqvideo.link.ports.udp import UdpSender as Sender

BPP, MAX_PACKET, REFRESH_SECONDS = 0.25, 1200, 2
LOSSES = (0, 0.01, 0.05, 0.1)
THIN_BITRATE = 8000
PEERS = ("x264-ultrafast", "x264-veryfast")
LOOPBACK_TIMEOUT = 2
Rows = Iterator[list[object]]


class Transmission(NamedTuple):
    name: str
    packets: Packets
    receive: Callable[[Packets], Iterable[Frame]]


def refresh_frames(clip: Clip) -> int:
    return max(round(REFRESH_SECONDS * clip.format.fps), 2)


def new_encoder(clip: Clip, preset: str, **rate: Any) -> Encoder:
    shape = clip.format.width, clip.format.height, clip.format.fps
    return Encoder(*shape, preset=preset, max_packet=MAX_PACKET, refresh=refresh_frames(clip), **rate)


def our_pictures(arrived: Packets) -> Iterator[Frame]:
    """Each frame as it stands when its time is up. If nothing came, the last is repeated, as for x264."""
    decoder = Decoder()
    for packets in arrived:
        if (
            frames := [frame for packet in packets for frame in decoder.decode_packet(packet)]
            + decoder.finish()
        ):
            shown = frames[-1]
        yield shown


def send_ours(clip: Clip, preset: str, **rate: Any) -> Transmission:
    encoder = new_encoder(clip, preset, **rate)
    return Transmission(preset, [encoder.encode_packets(frame) for frame in clip], our_pictures)


def send_x264(clip: Clip, preset: str, bpp: float, refresh: int) -> Iterator[Transmission]:
    """With the least buffer (a frame, or 1 kbit if that is more), and also with freedom that ours lacks."""
    for buffer, frames in ("least", 1), ("one-second", float(clip.format.fps)), ("unlimited", 0):
        sent = lossy_x264.send(clip, preset, bpp, MAX_PACKET, refresh, frames)
        name = f"{preset}, {buffer} buffer" + ("" if refresh else ", no refresh")
        yield Transmission(
            name, sent.packets, functools.partial(lossy_x264.receive, clip, sent.parameter_sets)
        )


def survivors(packets: Packets, loss: float, seed: int) -> Packets:
    """The first frame always arrives, as losing part of its only key frame would be unfair to x264."""
    rng = random.Random(seed)
    return packets[:1] + [[packet for packet in frame if rng.random() >= loss] for frame in packets[1:]]


def quality(clip: Clip, sent: Transmission, loss: float = 0, seed: int = 0) -> Psnr:
    return psnr(clip, sent.receive(survivors(sent.packets, loss, seed)))


def loss_rows(clip: Clip, presets: list[str], seeds: int) -> Rows:
    transmissions = [send_ours(clip, preset, bpp=BPP) for preset in presets]
    transmissions += [sent for peer in PEERS for sent in send_x264(clip, peer, BPP, refresh_frames(clip))]
    for sent in transmissions:
        trials = (
            [quality(clip, sent, loss, n).weighted for n in range(seeds if loss else 1)] for loss in LOSSES
        )
        cells = [
            f"{fmean(each):.2f}" + f" ({min(each):.1f} to {max(each):.1f})" * (len(each) > 1)
            for each in trials
        ]
        yield [sent.name, f"{clip.bpp(total_bytes(sent.packets)):.4f}", sum(map(len, sent.packets)), *cells]


def thin_rows(clip: Clip, presets: list[str]) -> Rows:
    cap = THIN_BITRATE / float(clip.format.fps) / 8
    transmissions = [send_ours(clip, preset, bitrate=THIN_BITRATE) for preset in presets]
    for peer, refresh in product(PEERS, (refresh_frames(clip), 0)):
        transmissions += send_x264(clip, peer, 8 * cap / clip.frame_pixels, refresh)
    for sent in transmissions:
        sizes, found = [total_bytes([frame]) for frame in sent.packets], quality(clip, sent)
        over = sum(size > cap for size in sizes)
        yield [sent.name, f"{fmean(sizes):.1f}", max(sizes), over, f"{found.weighted:.2f}", f"{found.y:.2f}"]


def carry(encoder: Encoder, sender: Sender, listener: Listener, decoder: Decoder, frame: Frame) -> None:
    for packet in encoder.encode_packets(frame):
        sender.send(packet)
    while packet := listener.receive(LOOPBACK_TIMEOUT) or b"":
        if decoder.decode_packet(packet):
            return
    raise script.BenchmarkError("a packet was lost on loopback, so its frame has no delay to measure")


def delay_rows(clip: Clip, presets: list[str]) -> Rows:
    with closing(Listener("udp://127.0.0.1:0")) as listener, closing(Sender(listener.url, print)) as sender:
        for preset in presets:
            for _ in ("to load the kernels", "to measure"):
                link = new_encoder(clip, preset, bpp=BPP), sender, listener, Decoder()
                delays = [1000 * seconds(functools.partial(carry, *link, frame)) for frame in clip]
            yield [preset, *(f"{delay:.2f}" for delay in np.percentile(delays, (50, 99, 100)))]


def main(arguments: argparse.Namespace, scratch: Path) -> None:
    clip, thin = (
        load_clip(path, scratch, arguments.frames) for path in (arguments.clip, arguments.thin_clip)
    )
    if "loss" in arguments.sections:
        title = f"PSNR of {clip.name} at {BPP} bpp: the mean and range of {arguments.seeds} seeds"
        headings = ["codec", "bpp", "packets", *(f"{loss:.0%} lost" for loss in LOSSES)]
        script.print_table(title, headings, loss_rows(clip, arguments.presets, arguments.seeds))
    if "thin" in arguments.sections:
        headings = ["codec", "mean bytes a frame", "largest", "frames over", "PSNR", "PSNR-Y"]
        script.print_table(
            f"{thin.name} at {THIN_BITRATE} bit/s", headings, thin_rows(thin, arguments.presets)
        )
    if "delay" in arguments.sections:
        title = "Milliseconds from frame in to frame out, through UDP on loopback"
        headings = ["preset", "median", "99th percentile", "longest"]
        script.print_table(title, headings, delay_rows(clip, arguments.presets))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clip", type=Path, help="a CIF clip, for loss and delay")
    parser.add_argument("thin_clip", type=Path, help="a QCIF clip at 12.5 fps, for the thin link")
    script.add_subset(parser, "--presets", ours.PRESETS, ["medium"])
    script.add_subset(parser, "--sections", ["loss", "thin", "delay"])
    parser.add_argument("--seeds", type=script.count, default=10, help="patterns of loss at each rate")
    parser.add_argument("--frames", type=script.count, help="use only so many frames of each clip")
    script.run(parser, main)
