"""Encode one band of a frame as one slice, or as many as its packets need."""

import numpy as np

from hvqvideo.codec.encode.state import Coder, Shared
from hvqvideo.codec.encode.write.slices import CARRIED_AGAIN, FRESH, MAX_TILE_BYTES, encode_slice
from hvqvideo.codec.headers import slice_bytes, slice_overhead
from hvqvideo.codec.reconstruction import Reconstruction

UNLIMITED = 1 << 40
_GENEROUS_TILE_BYTES = 4096  # White noise at the finest step takes about half of this.


class Band:
    def __init__(self, tiles: range, reconstruction: Reconstruction, shared: Shared) -> None:
        self.tiles = tiles
        self.slices: list[bytes] = []
        self.implied_tiles = 0
        self.least_bytes = slice_overhead(tiles.stop, len(tiles), 0)
        """The size of a slice that implies every tile."""
        self.coder = Coder(shared=shared)
        self.coder.state.assign(picture=reconstruction.picture, model=reconstruction.model)
        self._budget = self.coder.budget
        self._budget.assign(first=tiles.start, end=tiles.stop)
        self._max_bytes = UNLIMITED
        self._frame_tiles = reconstruction.layout.tiles
        # Pages that are never written take no memory.
        self._capacity = len(tiles) * _GENEROUS_TILE_BYTES + MAX_TILE_BYTES
        self.coder.output = np.empty(self._capacity + MAX_TILE_BYTES, np.uint8)
        self.coder.writer.words = np.empty((self._capacity + MAX_TILE_BYTES) // 4, np.int64)
        self._output = memoryview(self.coder.output)

    def allow(self, target_bytes: int = 0, max_bytes: int = UNLIMITED, least_offset: int = 0) -> None:
        """Steer toward `target_bytes` unless it is 0, with qp offsets down to `least_offset`."""
        self._budget.bits, self._budget.least_offset = 8 * target_bytes, least_offset
        self._max_bytes = max_bytes

    def encode(self, qp: int, probabilities: int, max_slice_bytes: int, framing: int) -> None:
        """Each slice counts as `framing` bytes longer than it is. `probabilities` is FRESH or CARRIED."""
        self.slices, self.implied_tiles = [], 0
        tile, end, left, spent = self.tiles.start, self.tiles.stop, self._max_bytes, 0
        while tile < end:
            room = min(left - framing, max_slice_bytes)
            # Unless this slice is the last, enough must be left for one that implies the remaining tiles.
            is_last = max_slice_bytes == UNLIMITED or left - room < 2 * framing + self.least_bytes
            size = self._encode_slice(tile, qp, probabilities, spent + framing, room, is_last)
            coded = self._budget.coded_tiles
            implied = end - tile - coded if is_last else int(not coded)
            self.slices.append(slice_bytes(qp, tile, coded, implied, self._output[:size], self._frame_tiles))
            self.implied_tiles += implied
            taken = framing + len(self.slices[-1])
            tile, left, spent = tile + coded + implied, left - taken, spent + taken

    def _encode_slice(
        self, first: int, qp: int, probabilities: int, spent: int, room: int, is_last: bool
    ) -> int:
        """Returns the size of the data, which fits `room` with its header."""
        room, tiles = min(room, self._capacity), self.tiles.stop - first
        header = slice_overhead(first, tiles, room)
        if is_last and tiles == self._frame_tiles:
            # A slice that codes the whole frame has a short header, which on a thin link is worth a try.
            size = encode_slice(self.coder, first, qp, probabilities, spent + 1, room - 1, is_last)
            if self._budget.coded_tiles == tiles or size + header <= room:
                return size
            probabilities = FRESH if probabilities == FRESH else CARRIED_AGAIN
        return encode_slice(self.coder, first, qp, probabilities, spent + header, room - header, is_last)
