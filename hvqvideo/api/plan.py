"""Check a caller's options and fill in the defaults, giving all that is needed to make an encoder."""

from dataclasses import dataclass, replace
from typing import Any

from hvqvideo.api.focus import Boxes, box_weights
from hvqvideo.api.rate import RateOptions, check_reachable
from hvqvideo.checks import MAX_FRAMES, flag, one_of, real_number, thread_count, whole_number
from hvqvideo.codec.codebook import Codebook, default_codebook
from hvqvideo.codec.encode.encoder import FrameEncoder
from hvqvideo.codec.encode.presets import PRESETS
from hvqvideo.codec.encode.settings import Bitrate, Quality, Settings
from hvqvideo.codec.headers import NEWEST_FORMAT
from hvqvideo.codec.layout import Layout
from hvqvideo.container.codebooks import CodebookSource, load_codebook
from hvqvideo.container.records import framing
from hvqvideo.errors import UsageError
from hvqvideo.link.codebooks import link_description
from hvqvideo.link.send.cutting import plain_cutting
from hvqvideo.link.send.options import LinkOptions
from hvqvideo.link.wire.envelope import DEFAULT_PACKET, MAX_PACKET, MIN_PACKET
from hvqvideo.link.wire.keys import KeySource, load_key
from hvqvideo.media.format import VideoFormat

SEEK_SECONDS = 10
_LINK_REFRESH_SECONDS = 2
_PARITY_REFRESH_SECONDS = 4  # Parity leaves the refresh little to mend.
_MAX_EXPECTED_LOSS = 50
_LEAST_KEY_FRAME_BUFFER = 2  # In a shallower one, a key frame has no room to be as good as its neighbours.


@dataclass(frozen=True)
class Plan:
    """It can be pickled, for an encoder in another process."""

    format: VideoFormat
    codebook: Codebook
    settings: Settings
    threads: int | None
    link: LinkOptions | None = None

    def new_encoder(self) -> FrameEncoder:
        layout = Layout(self.format.width, self.format.height)
        try:
            return FrameEncoder(layout, self.codebook, self.settings, self.threads)
        except UsageError:
            # Only an encoder knows its least rate, which the message should give in every spelling.
            uncapped = FrameEncoder(layout, self.codebook, replace(self.settings, rate=Quality(0)), 1)
            check_reachable(self.settings.rate, uncapped.least_frame_bits, self.format)
            raise


def make_plan(
    video: VideoFormat,
    /,
    *,
    format: int = NEWEST_FORMAT,
    focus: Boxes | None = None,
    preset: str = "medium",
    keyint: int | None = None,
    refresh: int | None = None,
    codebook: CodebookSource | None = None,
    deblock: bool = True,
    threads: int | None = None,
    packets: bool = False,
    max_packet: int | None = None,
    expect_loss: float = 0,
    fixed_rate: bool = False,
    key: KeySource | None = None,
    overhead: int = 0,
    group: bool = False,
    **rate_options: Any,
) -> Plan:
    if unknown := sorted(rate_options.keys() - set(RateOptions._fields)):
        raise UsageError(f"there is no option {unknown[0]}")
    link = flag("packets", packets) or max_packet is not None
    loss = real_number("the expected loss, in percent,", expect_loss, 0, _MAX_EXPECTED_LOSS) / 100
    if loss and refresh is None:
        refresh = frames_in(_PARITY_REFRESH_SECONDS, video)
    rate = RateOptions(**rate_options).resolve(video, link)
    settings = Settings(rate, one_of("preset", preset, tuple(PRESETS)), deblock=flag("deblock", deblock))
    settings = _with_periods(replace(settings, fps=float(video.fps)), video, link, keyint, refresh)
    settings = replace(
        settings, version=whole_number("format", format, 1, NEWEST_FORMAT), focus=box_weights(focus, video)
    )
    book = default_codebook(preset, settings.version) if codebook is None else load_codebook(codebook)
    if book.version > settings.version:
        raise UsageError("this codebook cannot write format 1: train one with format 1 too")
    options = LinkOptions(
        whole_number(
            "the packet size", DEFAULT_PACKET if max_packet is None else max_packet, MIN_PACKET, MAX_PACKET
        ),
        whole_number("overhead", overhead, 0, MAX_PACKET),
        loss,
        flag("fixed_rate", fixed_rate),
        flag("group", group),
        None if key is None else load_key(key),
    )
    if not link:
        if options != LinkOptions():
            raise UsageError(
                "key, expect_loss, fixed_rate, overhead and group are for packets: add packets=True"
            )
        return Plan(video, book, replace(settings, framing=framing), thread_count(threads))
    if settings.version == 1 and (options.key or options.expected_loss):
        raise UsageError(f"format 1 has no {'encryption' if options.key else 'parity'}: use format 2")
    cutting = plain_cutting(link_description(video, book, settings.version), options)
    settings = replace(settings, max_packet=cutting.max_packet + cutting.overhead, framing=cutting)
    return Plan(video, book, settings, thread_count(threads), options)


def frames_in(seconds: int, format: VideoFormat) -> int:
    return min(max(round(seconds * format.fps), 1), MAX_FRAMES)


def _with_periods(
    settings: Settings, format: VideoFormat, link: bool, keyint: int | None, refresh: int | None
) -> Settings:
    keyint = None if keyint is None else whole_number("keyint", keyint, 0)
    refresh = None if refresh is None else whole_number("refresh", refresh, 0)
    if settings.preset == "paper" or keyint == 1:
        return replace(settings, keyint=1)
    strict = isinstance(settings.rate, Bitrate) and settings.rate.buffer_frames < _LEAST_KEY_FRAME_BUFFER
    if refresh is None and link:
        refresh = frames_in(_LINK_REFRESH_SECONDS, format)
    elif refresh is None and keyint is None and strict:
        refresh = frames_in(SEEK_SECONDS, format)
    if keyint is None and not (link or refresh):
        keyint = frames_in(SEEK_SECONDS, format)
    return replace(settings, keyint=keyint or 0, refresh=refresh or 0)
