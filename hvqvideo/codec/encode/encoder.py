"""Encode frames one by one, with no look-ahead."""

import functools
from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook
from hvqvideo.codec.encode.analyse.adaptive_quant import new_adaptive_quant, set_focus
from hvqvideo.codec.encode.analyse.drift import add_drift
from hvqvideo.codec.encode.analyse.frame_types import new_schedule
from hvqvideo.codec.encode.analyse.intake import new_intake, take_band
from hvqvideo.codec.encode.frame import FrameCoder, encode_frame
from hvqvideo.codec.encode.presets import PRESETS, Preset
from hvqvideo.codec.encode.rate.bucket import change_rate, quality_qp
from hvqvideo.codec.encode.rate.complexity import new_complexity
from hvqvideo.codec.encode.search.denoise_strength import DenoiseTrial, choose_denoise
from hvqvideo.codec.encode.settings import Bitrate, Quality, Settings
from hvqvideo.codec.encode.state import Effort, Shared
from hvqvideo.codec.encode.write.band import UNLIMITED, encode_band
from hvqvideo.codec.encode.write.units import new_units
from hvqvideo.codec.headers import FrameHeader
from hvqvideo.codec.layout import Layout
from hvqvideo.codec.picture import Planes
from hvqvideo.codec.reconstruction import Reconstruction
from hvqvideo.codec.workers import new_jobs
from hvqvideo.errors import UsageError
from hvqvideo.vq.cascade import Tables
from hvqvideo.vq.neighbours import fill_searcher
from hvqvideo.vq.shortlist import Shortlists, fill_shortlists, rank_entries

_FIRST_TILE_BYTES = 4, 10  # a guess at an ordinary and a boosted frame, until there has been one
_ENTRIES = encode_band, encode_frame, take_band, choose_denoise, rank_entries


@functools.lru_cache(maxsize=4)
def _shortlists(codebook: Codebook, length: int) -> list[Shortlists]:
    assert codebook.halves is not None
    made = [Shortlists() for _ in codebook.shapes]
    for shortlists, shapes in zip(made, codebook.shapes, strict=True):
        fill_shortlists(shortlists, shapes, codebook.halves, length)
    return made


def _new_shared(layout: Layout, codebook: Codebook, preset: Preset) -> Shared:
    if codebook.inner_tables is None:
        raise UsageError("this codebook has no lookup tables, so it can only decode")
    shared = Shared(inner_tables=codebook.inner_tables)
    shared.effort.assign(**{name: getattr(preset, name) for name in Effort.__annotations__})
    shared.keeps_background = codebook.version == 2 and preset.background_above > 0
    if codebook.last_tables is not None:
        for number, searcher in enumerate(shared.searchers):
            book = number if codebook.classed else 0
            tables = Tables(codebook.inner_tables, codebook.last_tables[book])
            fill_searcher(searcher, tables, codebook.shapes[book], preset.neighbour_groups, codebook.classed)
    else:
        for own, made in zip(shared.shortlists, _shortlists(codebook, preset.shortlist), strict=True):
            own.assign(length=made.length, lists=made.lists, entries=made.entries)
    shared.coarse_motion, shared.novelty = np.zeros((2, layout.tiles), np.int32)
    shared.qp_offsets, shared.focus_offsets = np.zeros((2, layout.tiles), np.int32)
    shared.tile_work = np.zeros(layout.tiles, np.int64)
    shared.planned_complexity, shared.seen_complexity = np.zeros((2, layout.tiles + 1), np.int64)
    return shared


def _new_frame_coder(reconstruction: Reconstruction, shared: Shared, settings: Settings) -> FrameCoder:
    picture, tiles = reconstruction.picture, reconstruction.layout.tiles
    frame = FrameCoder(loop=reconstruction.loop, intake=new_intake(reconstruction, shared))
    frame.header.version, frame.may_deblock = reconstruction.version, settings.deblock
    frame.schedule = new_schedule(settings, PRESETS[settings.preset], tiles, reconstruction.version == 2)
    frame.adaptive = new_adaptive_quant(frame.intake.analysis, picture)
    frame.complexity = new_complexity(frame.intake.analysis, picture)
    frame.units, frame.last_sizes = new_units(reconstruction, shared), np.multiply(_FIRST_TILE_BYTES, tiles)
    frame.trial = DenoiseTrial(finish=reconstruction.finish, shared=shared)
    frame.denoising = new_jobs(choose_denoise, [frame.trial])
    return frame


def _framing_within(framing: Callable[[int], int], max_bytes: int) -> int:
    """What to set aside from `max_bytes` so that the largest unit left still fits with its framing."""
    most = framing(max_bytes)
    if framing(max(max_bytes - most, 0)) == most:
        return most
    return next(spare for spare in range(most + 1) if framing(max(max_bytes - spare, 0)) <= spare)


class FrameEncoder:
    """After each `encode`, `reconstruction.planes()` is the frame that a decoder will show.

    The frames are of the codebook's format.
    """

    def __init__(
        self, layout: Layout, codebook: Codebook, settings: Settings, threads: int | None = None
    ) -> None:
        self.reconstruction = Reconstruction(layout, codebook, threads, _ENTRIES)
        self.shared = _new_shared(layout, codebook, PRESETS[settings.preset])
        self.shared.drift = np.zeros(self.reconstruction.picture.blocks.shape, np.int64)
        self._frame = frame = _new_frame_coder(self.reconstruction, self.shared, settings)
        self._schedule, self._units, self._bucket = frame.schedule, frame.units, frame.bucket
        self._call = self.reconstruction.workers.call
        self._output, self._ends = memoryview(frame.units.output), memoryview(frame.units.ends)
        self._max_packet, self._framing = settings.max_packet, settings.framing
        self._units.max_packet = settings.max_packet or 0
        self._rate: Quality | Bitrate | None = None
        self.expect_damage(bool(settings.max_packet and settings.refresh))
        self.set_rate(settings.rate)
        self.set_focus(settings.focus)

    @property
    def least_frame_bits(self) -> int:
        """The smallest budget that every frame can meet: headers, and no tile coded."""
        layout, least_slice = self.reconstruction.layout, self._units.least_slice
        swept = layout.tiles if self._schedule.period or self._schedule.sweep_frames else 0
        longest = FrameHeader(refresh_start=swept, refresh_end=2 * swept, version=self.reconstruction.version)
        start, count = len(longest.to_bytes()), layout.slice_count
        sizes = [start + least_slice] * count if self._max_packet else [start + count * least_slice]
        return 8 * sum(size + self._framing(size) for size in sizes)

    def set_rate(self, rate: Quality | Bitrate) -> None:
        """Takes effect from the next frame."""
        if rate is self._rate:
            return
        if isinstance(rate, Quality):
            self._bucket.share, self._frame.quality_qp = 0, quality_qp(rate.value)
        elif rate.frame_bits < self.least_frame_bits:
            raise UsageError(
                f"a target of {rate.frame_bits:.0f} bits a frame is too small: "
                f"the smallest that works for this video is {self.least_frame_bits}"
            )
        else:
            change_rate(self._bucket, rate)
        self._rate = rate

    def request_key_frame(self) -> None:
        self._schedule.key_wanted = True

    def set_focus(self, weights: NDArray[np.float32] | None) -> None:
        """As `Settings.focus`, from the next frame on."""
        set_focus(self.shared, weights)

    def set_refresh(self, period: int) -> None:
        """Start sweeps of this many frames with the next frame, or with 0 stop at once."""
        self._schedule.period = period
        self.start_sweep(period)

    def start_sweep(self, frames: int) -> None:
        """One sweep of this many frames from the next on, after which the usual period returns."""
        self._schedule.sweep_frames, self._schedule.swept_frames = frames, 0

    def set_slicing(self, max_packet: int | None, framing: Callable[[int], int], carry: bool = False) -> None:
        """As in `Settings`, from the next frame on, which starts its probabilities afresh.

        Later ones may `carry` them only if `max_packet` is None, so that a frame is one unit.
        """
        self._max_packet, self._framing, self._units.max_packet = max_packet, framing, max_packet or 0
        self._schedule.may_carry, self._schedule.carry_is_broken = carry and max_packet is None, True

    def expect_damage(self, expected: bool) -> None:
        """Whether to code as intra the squares where a loss that is never repaired would show most."""
        if expected and not self.shared.has_drift:
            self.shared.drift[:] = 0
            self._frame.drifting = new_jobs(add_drift, [self._units.bands[0].coder])
        self.shared.has_drift = expected

    def encode(self, planes: Planes) -> list[bytes]:
        """The coded frame: as one unit, or with `max_packet` as several, each a frame header and slices.

        The planes must be uint8, contiguous and of the layout's size.
        """
        bucket, framing = self._bucket, self._framing
        share, fullness = bucket.share, bucket.fullness
        room = int(share * bucket.depth - fullness) if share else UNLIMITED
        if self._max_packet:
            added = framing(self._max_packet)
        else:
            added = _framing_within(framing, room // 8) if share else 0
        count = self._call(encode_frame, self._frame, *planes, room, added)
        units = [bytes(self._output[start:end]) for start, end in pairwise([0, *self._ends[:count]])]
        if share:
            bucket.fullness = max(
                fullness + 8 * sum([len(unit) + framing(len(unit)) for unit in units]) - share, 0
            )
        return units
