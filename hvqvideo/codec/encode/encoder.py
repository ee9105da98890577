"""Encode frames one by one, with no look-ahead."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook
from hvqvideo.codec.encode.analyse.adaptive_quant import new_adaptive_quant, set_focus, set_offsets
from hvqvideo.codec.encode.analyse.drift import add_drift
from hvqvideo.codec.encode.analyse.frame_types import Schedule
from hvqvideo.codec.encode.analyse.intake import Intake
from hvqvideo.codec.encode.presets import PRESETS, Preset
from hvqvideo.codec.encode.rate.attempts import meet_goal
from hvqvideo.codec.encode.rate.bucket import KEY_FRAME_BOOST, Bucket, quality_qp
from hvqvideo.codec.encode.rate.complexity import new_complexity, plan_complexity
from hvqvideo.codec.encode.settings import Bitrate, Quality, Settings
from hvqvideo.codec.encode.state import Effort, Shared
from hvqvideo.codec.encode.write.units import UnitCoder
from hvqvideo.codec.layout import Layout
from hvqvideo.codec.picture import Planes
from hvqvideo.codec.reconstruction import Reconstruction
from hvqvideo.errors import UsageError
from hvqvideo.vq.cascade import Tables
from hvqvideo.vq.shortlist import fill_searcher


def _new_shared(layout: Layout, codebook: Codebook, preset: Preset) -> Shared:
    if codebook.inner_tables is None or codebook.last_tables is None:
        raise UsageError("this codebook has no lookup tables, so it can only decode")
    shared = Shared()
    shared.effort.assign(**{name: getattr(preset, name) for name in Effort.__annotations__})
    for number, searcher in enumerate(shared.searchers):
        book = number if codebook.classed else 0
        tables = Tables(codebook.inner_tables, codebook.last_tables[book])
        fill_searcher(searcher, tables, codebook.shapes[book], preset.neighbour_groups, codebook.classed)
    shared.coarse_motion, shared.qp_offsets, shared.novelty = np.zeros((3, layout.tiles), np.int32)
    shared.planned_complexity, shared.seen_complexity = np.zeros((2, layout.tiles + 1), np.int64)
    return shared


class FrameEncoder:
    """After each `encode`, `reconstruction.planes()` is the frame that a decoder will show."""

    def __init__(
        self, layout: Layout, codebook: Codebook, settings: Settings, threads: int | None = None
    ) -> None:
        preset = PRESETS[settings.preset]
        self.reconstruction = Reconstruction(layout, codebook, threads)
        self.shared = _new_shared(layout, codebook, preset)
        picture = self.reconstruction.picture
        self.shared.drift = np.zeros(picture.blocks.shape, np.int64)
        self.expect_damage(bool(settings.max_packet and settings.refresh))
        self._intake = Intake(self.reconstruction, self.shared)
        self._schedule = Schedule(settings, preset, layout.tiles)
        self._adaptive_quant = new_adaptive_quant(self._intake.analysis, picture)
        self._complexity = new_complexity(self._intake.analysis, picture)
        self._coder = UnitCoder(self.reconstruction, self.shared, settings)
        self._bucket: Bucket | None = None
        self._quality_qp = 0
        self._is_starting = True
        self._knows_complexity = False
        self.set_rate(settings.rate)
        self.set_focus(settings.focus)

    @property
    def least_frame_bits(self) -> int:
        """The smallest budget that every frame can meet: headers, and no tile coded."""
        return self._coder.least_bits(self._schedule.longest_header)

    def set_rate(self, rate: Quality | Bitrate) -> None:
        """Takes effect from the next frame."""
        if isinstance(rate, Quality):
            self._bucket, self._quality_qp = None, quality_qp(rate.value)
        elif rate.frame_bits < self.least_frame_bits:
            raise UsageError(
                f"a target of {rate.frame_bits:.0f} bits a frame is too small: "
                f"the smallest that works for this video is {self.least_frame_bits}"
            )
        elif self._bucket:
            self._bucket.change_rate(rate)
        else:
            self._bucket = Bucket(rate)

    def request_key_frame(self) -> None:
        self._schedule.key_wanted = True

    def set_focus(self, weights: NDArray[np.float32] | None) -> None:
        """As `Settings.focus`, from the next frame on."""
        set_focus(self._adaptive_quant, weights)

    def set_refresh(self, period: int) -> None:
        """Start sweeps of this many frames with the next frame, or with 0 stop at once."""
        self._schedule.set_period(period)

    def start_sweep(self, frames: int) -> None:
        """One sweep of this many frames from the next on, after which the usual period returns."""
        self._schedule.start_sweep(frames)

    def set_slicing(self, max_packet: int | None, framing: Callable[[int], int], carry: bool = False) -> None:
        """As in `Settings`, from the next frame on, which starts its probabilities afresh.

        Later ones may `carry` them only if `max_packet` is None, so that a frame is one unit.
        """
        self._coder.set_slicing(max_packet, framing)
        self._schedule.set_carry(carry and max_packet is None)

    def expect_damage(self, expected: bool) -> None:
        """Whether to code as intra the squares where a loss that is never repaired would show most."""
        if expected and not self.shared.has_drift:
            self.shared.drift[:] = 0
        self.shared.has_drift = expected

    def encode(self, planes: Planes) -> list[bytes]:
        """The coded frame: as one unit, or with `max_packet` as several, each a frame header and slices.

        The planes must be uint8 and of the layout's size.
        """
        new_scene = self._intake.take(planes) or self._is_starting
        header = self._schedule.next_header(new_scene)
        self.reconstruction.start_frame(header)
        self._coder.start_frame(header)
        if self.shared.has_drift and not header.key:
            add_drift(self._coder.bands[0].coder)
        is_lone_key = header.key and not self._schedule.all_key
        if self._bucket is None:
            qp = max(self._quality_qp - KEY_FRAME_BOOST * is_lone_key, 0)
            set_offsets(self._adaptive_quant, qp, is_lone_key and not new_scene)
            self._coder.allow_any_size()
            units = self._coder.encode(qp)
        else:
            unknown = new_scene or not self._knows_complexity
            goal = self._bucket.goal(plan_complexity(self._complexity, unknown), is_lone_key, unknown)
            set_offsets(self._adaptive_quant, goal.qp, is_lone_key and not goal.must_fill)
            units = meet_goal(self._coder, self._complexity, goal, header.key)
            self._bucket.pour(self._coder.bits_of(units))
        self._is_starting, self._knows_complexity = False, self._bucket is not None
        self.reconstruction.finish_frame(header)
        return units
