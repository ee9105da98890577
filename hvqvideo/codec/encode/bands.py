"""Encode one band of a frame as one slice, or as many as its packets need."""

from typing import NamedTuple

import numpy as np

from hvqvideo.codec.encode.coder import Coder, Shared
from hvqvideo.codec.encode.slices import MAX_TILE_BYTES, encode_slice
from hvqvideo.codec.headers import slice_bytes, slice_overhead
from hvqvideo.codec.reconstruction import Reconstruction

UNLIMITED = 1 << 40
_GENEROUS_TILE_BYTES = 4096  # White noise at the finest step takes about half of this.


class Allowance(NamedTuple):
    qp: int
    target_bytes: int = 0
    """What steering aims at, or 0 for none."""
    least_offset: int = 0
    """How far steering may lower the qp."""
    max_bytes: int = UNLIMITED
    """Never exceeded. It counts `slice_framing` for every slice."""
    max_slice_bytes: int = UNLIMITED
    slice_framing: int = 0


class Band:
    def __init__(self, tiles: range, reconstruction: Reconstruction, shared: Shared) -> None:
        self.tiles = tiles
        self.slices: list[bytes] = []
        self.implied_tiles = 0
        self._frame_tiles = reconstruction.layout.tiles
        self.coder = coder = Coder(shared=shared)
        coder.state.assign(picture=reconstruction.picture, model=reconstruction.model)
        coder.budget.assign(first=tiles.start, end=tiles.stop)
        # Pages that are never written take no memory.
        self._capacity = len(tiles) * _GENEROUS_TILE_BYTES + MAX_TILE_BYTES
        coder.output = np.empty(self._capacity + MAX_TILE_BYTES, np.uint8)
        coder.writer.words = np.empty((self._capacity + MAX_TILE_BYTES) // 4, np.int64)

    @property
    def least_bytes(self) -> int:
        """The size of a slice that implies every tile."""
        return self._overhead(self.tiles.stop, 0)

    def _overhead(self, first: int, room: int) -> int:
        return slice_overhead(first, len(self.tiles), room)

    def encode(self, allowance: Allowance, carry: bool) -> None:
        coder, budget, end = self.coder, self.coder.budget, self.tiles.stop
        budget.qp, budget.least_offset = allowance.qp, allowance.least_offset
        budget.bits, budget.spent, budget.spent_at_qp = 8 * allowance.target_bytes, 0, 0
        self.slices, self.implied_tiles = [], 0
        tile, left = self.tiles.start, allowance.max_bytes
        while tile < end:
            room = min(left - allowance.slice_framing, allowance.max_slice_bytes)
            # Unless this slice is the last, enough must be left for one that implies the remaining tiles.
            is_last = allowance.max_slice_bytes == UNLIMITED or left - room < 2 * allowance.slice_framing + self.least_bytes
            room = min(room - self._overhead(tile, room), self._capacity)
            budget.spent += 8 * (allowance.slice_framing + self.least_bytes)
            size = encode_slice(coder, tile, carry, room, is_last)
            coded = coder.coded_tiles
            implied = end - tile - coded if is_last else int(not coded)
            data = slice_bytes(allowance.qp, tile, coded, implied, coder.output[:size].tobytes(), self._frame_tiles)
            self.slices.append(data)
            self.implied_tiles += implied
            budget.spent += 8 * size
            tile, left = tile + coded + implied, left - allowance.slice_framing - len(data)
