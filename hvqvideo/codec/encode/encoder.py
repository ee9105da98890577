"""Encode frames one by one, with no look-ahead."""

import dataclasses
import math

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook
from hvqvideo.codec.encode.bands import UNLIMITED, Allowance, Band
from hvqvideo.codec.encode.coder import Effort, Shared
from hvqvideo.codec.encode.drift import add_drift
from hvqvideo.codec.encode.emphasis import new_emphasis, set_offsets
from hvqvideo.codec.encode.intake import Intake
from hvqvideo.codec.encode.presets import PRESETS, Preset
from hvqvideo.codec.encode.rate import KEY_FRAME_BOOST, Bucket, Demand, Goal, qp_for, qp_scale, quality_qp
from hvqvideo.codec.encode.schedule import Schedule
from hvqvideo.codec.encode.settings import Bitrate, Quality, Settings
from hvqvideo.codec.headers import FrameHeader
from hvqvideo.codec.layout import MAX_QP, Layout
from hvqvideo.codec.picture import Planes
from hvqvideo.codec.reconstruction import Reconstruction
from hvqvideo.codec.tune import PY
from hvqvideo.errors import UsageError
from hvqvideo.vq.cascade import Tables
from hvqvideo.vq.shortlist import fill_searcher

_MAX_ATTEMPTS = 4
_STEERING_DEPTH = 14
"""How far below the frame's qp steering may go to fill a budget."""
_KEY_TOLERANCE, _INTER_TOLERANCE = 2.5, 7.0
"""A frame is encoded again if its first qp proves wrong by more than this."""
_ENOUGH_USED = 0.9


def _new_shared(layout: Layout, codebook: Codebook, preset: Preset) -> Shared:
    if codebook.inner_tables is None or codebook.last_tables is None:
        raise UsageError("this codebook has no lookup tables, so it can only decode")
    shared = Shared()
    shared.effort.assign(**{name: getattr(preset, name) for name in Effort.__annotations__})
    for number, searcher in enumerate(shared.searchers):
        book = number if codebook.classed else 0
        tables = Tables(codebook.inner_tables, codebook.last_tables[book])
        fill_searcher(searcher, tables, codebook.shapes[book], preset.neighbour_groups, codebook.classed)
    shared.coarse_motion, shared.qp_offsets = np.zeros((2, layout.tiles), np.int32)
    shared.planned_bits, shared.tile_bits = np.zeros(layout.tiles + 1, np.int64), np.zeros(layout.tiles, np.int64)
    return shared


class FrameEncoder:
    """After each `encode`, `reconstruction.planes()` is the frame that a decoder will show."""

    def __init__(self, layout: Layout, codebook: Codebook, settings: Settings, threads: int | None = None) -> None:
        preset = PRESETS[settings.preset]
        self.reconstruction = Reconstruction(layout, codebook, threads)
        self.shared = _new_shared(layout, codebook, preset)
        self.bands = [
            Band(range(rows.start * layout.columns, rows.stop * layout.columns), self.reconstruction, self.shared)
            for rows in layout.bands
        ]
        self._settings = settings
        if settings.max_packet and settings.refresh:
            self.shared.assign(has_drift=True, drift=np.zeros(self.reconstruction.picture.blocks.shape, np.int64))
        self._all_key = preset.paper or settings.keyint == 1
        self._intake = Intake(self.reconstruction, self.shared)
        self._schedule = Schedule(settings, preset, layout.tiles)
        self._emphasis = new_emphasis(self._intake.survey)
        self._demand = Demand(layout.tiles)
        self._scene_is_known = False
        self._bucket: Bucket | None = None
        self._quality_qp = 0
        self.set_rate(settings.rate)

    @property
    def least_frame_bits(self) -> int:
        """The smallest budget that every frame can meet: headers, and no tile coded."""
        tiles = self.reconstruction.layout.tiles
        longest = FrameHeader(refresh_start=tiles, refresh_end=2 * tiles) if self._settings.refresh else FrameHeader()
        header, slices = len(longest.to_bytes()), [band.least_bytes for band in self.bands]
        units = [header + size for size in slices] if self._settings.max_packet else [header + sum(slices)]
        return 8 * sum(size + self._settings.framing(size) for size in units)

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

    def encode(self, planes: Planes) -> list[bytes]:
        """The coded frame: as one unit, or with `max_packet` as several, each a frame header and slices.

        The planes must be uint8 and of the layout's size.
        """
        scene_cut = self._intake.take(planes)
        header = self._schedule.next_header(scene_cut)
        self.reconstruction.start_frame(header)
        if self.shared.has_drift and not header.key:
            add_drift(self.bands[0].coder)
        if self._bucket is None:
            boost = KEY_FRAME_BOOST if header.key and not self._all_key else 0
            units = self._encode_freely(header, max(self._quality_qp - boost, 0))
            self._scene_is_known = False
        else:
            if scene_cut or not self._scene_is_known:
                self._demand.guess_new_scene(self._intake.survey.texture)
                self._bucket.forget_scene()
                self._scene_is_known = True
            units = self._encode_on_budget(header, self._bucket)
        self.reconstruction.finish_frame(header)
        return units

    def _encode_freely(self, header: FrameHeader, qp: int) -> list[bytes]:
        set_offsets(self._emphasis, header, qp)
        allowance = self._packet_allowance(header, qp)
        return self._encode_bands(header, [allowance] * len(self.bands))

    def _encode_on_budget(self, header: FrameHeader, bucket: Bucket) -> list[bytes]:
        demand = self._demand.of(header)
        goal = bucket.goal(demand.sum(), header.key and not self._all_key)
        set_offsets(self._emphasis, header, goal.qp)
        carried = [band.coder.state.probabilities.copy() for band in self.bands] if header.carry else []
        for attempt in range(1, _MAX_ATTEMPTS + 1):
            units = self._encode_bands(header, self._share_out(header, goal, demand))
            bits = 8 * sum(len(unit) + self._settings.framing(len(unit)) for unit in units)
            better_qp = self._correction(header, goal, bits) if attempt < _MAX_ATTEMPTS else None
            weight = 1 if better_qp is not None else PY.get("sw", 0.5) if bucket.is_strict else PY.get("bw", 0.15)
            self._demand.learn(header, self.shared.tile_bits, goal.qp, weight)
            if better_qp is None:
                break
            demand, goal = self._demand.of(header), goal._replace(qp=better_qp)
            for band, probabilities in zip(self.bands, carried, strict=False):
                band.coder.state.probabilities = probabilities
        self.attempts = attempt
        self.qp = goal.qp
        bucket.pour(bits)
        return units

    def _correction(self, header: FrameHeader, goal: Goal, bits: int) -> int | None:
        """A qp to try again with, if this attempt missed by too much."""
        unsteered = int(self.shared.tile_bits.sum()) + 1
        error = qp_for(unsteered / qp_scale(goal.qp), goal.bits - self._overhead_bits) - goal.qp
        if any(band.implied_tiles for band in self.bands) and error > 1:
            change = max(error, 2)
        elif goal.must_fill and bits < _ENOUGH_USED * goal.bits:
            change = min(error, -2)
        elif (abs(error) if goal.must_fill else error) > (_KEY_TOLERANCE if header.key else _INTER_TOLERANCE):
            change = error
        else:
            return None
        # A predicted frame answers to its qp more steeply, as a finer one also mends its reference.
        qp = min(max(round(goal.qp + change * (1 if header.key else PY.get("damp", 0.6))), 0), MAX_QP)
        return None if qp == goal.qp else qp

    def _packet_allowance(self, header: FrameHeader, qp: int) -> Allowance:
        max_packet = self._settings.max_packet
        if max_packet is None:
            return Allowance(qp)
        framing = self._settings.framing(max_packet) + len(header.to_bytes())
        return Allowance(qp, max_slice_bytes=max_packet - framing, slice_framing=framing)

    def _share_out(self, header: FrameHeader, goal: Goal, demand: NDArray[np.float64]) -> list[Allowance]:
        """Give each band its headers, and a share of the rest in proportion to its demand."""
        planned = self.shared.planned_bits
        planned[1:] = np.cumsum(demand * qp_scale(goal.qp) + 1)
        base, max_bytes = self._packet_allowance(header, goal.qp), goal.max_bits // 8
        fixed = 0 if base.slice_framing else len(header.to_bytes()) + self._frame_framing(max_bytes)
        floors = [band.least_bytes + base.slice_framing for band in self.bands]
        self._overhead_bits = 8 * (fixed + sum(floors))
        spare, aim = max_bytes - fixed - sum(floors), max(goal.bits / 8 - fixed - sum(floors), 0)
        allowances = []
        for band, floor in zip(self.bands, floors, strict=True):
            share = int(planned[band.tiles.stop] - planned[band.tiles.start]) / int(planned[-1])
            target, most = floor + int(aim * share), floor + int(spare * share)
            allowances.append(base._replace(target_bytes=target, max_bytes=most, least_offset=-_STEERING_DEPTH * goal.must_fill))
        return allowances

    def _frame_framing(self, max_bytes: int) -> int:
        """What to set aside from `max_bytes` so that the largest unit still fits with its framing."""
        framing = self._settings.framing
        return next(spare for spare in range(framing(max_bytes) + 1) if framing(max_bytes - spare) <= spare)

    def _encode_bands(self, header: FrameHeader, allowances: list[Allowance]) -> list[bytes]:
        jobs = list(zip(self.bands, allowances, strict=True))
        self.reconstruction.workers.run(lambda job: job[0].encode(job[1], header.carry), jobs)
        room, units = allowances[0].max_slice_bytes, [b""]
        for band in self.bands:
            for data in band.slices:
                if len(units[-1]) + len(data) > room:
                    units.append(b"")
                units[-1] += data
        start = header.to_bytes()
        return [start + unit for unit in units]
