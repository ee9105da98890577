"""How a frame is cut up, and the scale of quantiser steps."""

from dataclasses import dataclass
from functools import cached_property

TILE = 32
TILE_LEVEL = 3
"""A square of level L is 4 << L pixels wide: leaves are of level 0 to 3, and blocks of level 1 to 3."""

MAX_BANDS = 16
_TILES_PER_BAND_PAIR = 256
_LEAST_TILES_TO_SHARE = 48

MAX_QP = 79
QP_PER_OCTAVE = 8
_OCTAVE = (16, 17, 19, 21, 23, 25, 27, 29)
STEPS = tuple(_OCTAVE[qp % QP_PER_OCTAVE] << (qp // QP_PER_OCTAVE) for qp in range(MAX_QP + 1))
"""The quantiser step of each qp, in 1/16 of a pixel value."""


@dataclass(frozen=True)
class Layout:
    width: int
    height: int

    @cached_property
    def coded_width(self) -> int:
        return self.width + -self.width % 16

    @cached_property
    def coded_height(self) -> int:
        return self.height + -self.height % 16

    @cached_property
    def columns(self) -> int:
        return -(-self.width // TILE)

    @cached_property
    def rows(self) -> int:
        return -(-self.height // TILE)

    @cached_property
    def tiles(self) -> int:
        return self.columns * self.rows

    @cached_property
    def slice_count(self) -> int:
        """How many slices a frame always has, for threads to share. Threads therefore change no byte."""
        return max(1, min(MAX_BANDS, self.rows, 2 * (self.tiles // _TILES_PER_BAND_PAIR)))

    @cached_property
    def bands(self) -> list[range]:
        """Runs of tile rows, for the work that threads can share at no cost in bits."""
        count = max(self.slice_count, min(1 + (self.tiles >= _LEAST_TILES_TO_SHARE), self.rows))
        return [range(self.rows * band // count, self.rows * (band + 1) // count) for band in range(count)]
