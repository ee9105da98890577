"""Encode frames one by one, with no look-ahead."""

import numpy as np

from hvqvideo.codec.codebook import Codebook
from hvqvideo.codec.encode.bands import UNLIMITED, Band
from hvqvideo.codec.encode.budgeting import MAX_ATTEMPTS, corrected_qp, framing_within, share_out
from hvqvideo.codec.encode.coder import Effort, Shared
from hvqvideo.codec.encode.demand import WHOLLY, learn_demand, new_demand, plan_demand
from hvqvideo.codec.encode.drift import add_drift
from hvqvideo.codec.encode.emphasis import new_emphasis, set_offsets
from hvqvideo.codec.encode.intake import Intake
from hvqvideo.codec.encode.presets import PRESETS, Preset
from hvqvideo.codec.encode.rate import KEY_FRAME_BOOST, Bucket, quality_qp
from hvqvideo.codec.encode.schedule import Schedule
from hvqvideo.codec.encode.settings import Bitrate, Quality, Settings
from hvqvideo.codec.encode.slices import CARRIED, CARRIED_AGAIN, FRESH
from hvqvideo.codec.headers import FrameHeader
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
    shared.planned_demand, shared.seen_demand = (
        np.zeros(layout.tiles + 1, np.int64),
        np.zeros(layout.tiles, np.int64),
    )
    return shared


class FrameEncoder:
    """After each `encode`, `reconstruction.planes()` is the frame that a decoder will show."""

    def __init__(
        self, layout: Layout, codebook: Codebook, settings: Settings, threads: int | None = None
    ) -> None:
        preset = PRESETS[settings.preset]
        self.reconstruction = Reconstruction(layout, codebook, threads)
        self.shared = _new_shared(layout, codebook, preset)
        self._bands = [
            Band(
                range(rows.start * layout.columns, rows.stop * layout.columns),
                self.reconstruction,
                self.shared,
            )
            for rows in layout.bands
        ]
        self._settings = settings
        self._has_drift = bool(settings.max_packet and settings.refresh)
        if self._has_drift:
            self.shared.assign(
                has_drift=True, drift=np.zeros(self.reconstruction.picture.blocks.shape, np.int64)
            )
        self._all_key = preset.paper or settings.keyint == 1
        self._intake = Intake(self.reconstruction, self.shared)
        self._schedule = Schedule(settings, preset, layout.tiles)
        self._emphasis = new_emphasis(self._intake.survey, self.reconstruction.picture)
        self._demand = new_demand(self._intake.survey, self.reconstruction.picture)
        self._knows_scene = False
        self._bucket: Bucket | None = None
        self._quality_qp = 0
        self.set_rate(settings.rate)

    @property
    def least_frame_bits(self) -> int:
        """The smallest budget that every frame can meet: headers, and no tile coded."""
        tiles = self.reconstruction.layout.tiles
        longest = (
            FrameHeader(refresh_start=tiles, refresh_end=2 * tiles)
            if self._settings.refresh
            else FrameHeader()
        )
        header, slices = len(longest.to_bytes()), [band.least_bytes for band in self._bands]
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
        if self._has_drift and not header.key:
            add_drift(self._bands[0].coder)
        if self._bucket is None:
            units = self._encode_freely(header)
        else:
            units = self._encode_on_budget(header, self._bucket, scene_cut or not self._knows_scene)
        self._knows_scene = self._bucket is not None
        self.reconstruction.finish_frame(header)
        return units

    def _encode_freely(self, header: FrameHeader) -> list[bytes]:
        qp = max(self._quality_qp - KEY_FRAME_BOOST * (header.key and not self._all_key), 0)
        set_offsets(self._emphasis, qp)
        for band in self._bands:
            band.allow()
        return self._encode_bands(header.to_bytes(), qp, CARRIED if header.carry else FRESH)

    def _encode_on_budget(self, header: FrameHeader, bucket: Bucket, new_scene: bool) -> list[bytes]:
        goal = bucket.goal(plan_demand(self._demand, new_scene), header.key and not self._all_key, new_scene)
        set_offsets(self._emphasis, goal.qp)
        start, framing = header.to_bytes(), self._settings.framing
        per_slice = self._slice_framing(start)
        per_frame = 0 if per_slice else len(start) + framing_within(framing, goal.max_bits // 8)
        for attempt in range(MAX_ATTEMPTS):
            aim = share_out(goal, self._bands, self.shared, per_frame, per_slice)
            units = self._encode_bands(
                start, goal.qp, (CARRIED_AGAIN if attempt else CARRIED) if header.carry else FRESH
            )
            bits = 8 * sum([len(unit) + framing(len(unit)) for unit in units])
            demand = learn_demand(self._demand, WHOLLY if attempt else bucket.learning_weight)
            qp = corrected_qp(
                goal, header.key, demand, aim, bits, any([band.implied_tiles for band in self._bands])
            )
            if qp == goal.qp:
                break
            learn_demand(self._demand, WHOLLY)
            plan_demand(self._demand, False)
            goal = goal._replace(qp=qp)
        bucket.pour(bits)
        return units

    def _slice_framing(self, start: bytes) -> int:
        """What a slice costs beyond its own bytes. In packets, each may have to travel alone."""
        max_packet = self._settings.max_packet
        return 0 if max_packet is None else self._settings.framing(max_packet) + len(start)

    def _encode_bands(self, start: bytes, qp: int, probabilities: int) -> list[bytes]:
        framing = self._slice_framing(start)
        room = (self._settings.max_packet or UNLIMITED) - framing
        self.reconstruction.workers.run(Band.encode, self._bands, qp, probabilities, room, framing)
        units = [start]
        for band in self._bands:
            for data in band.slices:
                if len(units[-1]) - len(start) + len(data) > room:
                    units.append(start)
                units[-1] += data
        return units
