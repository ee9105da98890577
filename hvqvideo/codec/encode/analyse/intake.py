"""Take a frame in: copy it into padded planes, pre-analyse it, and notice a scene cut."""

import numpy as np

from hvqvideo.codec.encode.analyse.halfpel import fill_halfpel_planes
from hvqvideo.codec.encode.analyse.preanalysis import Preanalysis, analyse_row, new_preanalysis
from hvqvideo.codec.encode.state import Shared
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import Picture, Plane, Planes, new_pixels, pixel_index
from hvqvideo.codec.reconstruction import Reconstruction
from hvqvideo.jit import U8, Struct, entry, kernel
from hvqvideo.jit.structs import aligned_zeros
from hvqvideo.simd import load, store, u8

_CUT_CHANGE = 0.85
"""At a cut, the best matches leave at least this share of the frame's texture..."""
_CUT_JUMP = 2.5
"""...and this many times what they left in the frame before..."""
_CUT_FLOOR = 3 * 64
"""...and this much in the average tile."""


class _Band(Struct):
    analysis: Preanalysis
    picture: Picture
    width: int
    height: int
    first_row: int  # of tiles
    end_row: int
    change: int


@kernel
def _copy_tile_row(plane: Plane, target: U8, pixels: U8, width: int, height: int, row: int) -> None:
    """Past the frame's edges, repeat its last column and row."""
    size = TILE >> plane.shift
    for y in range(row * size, (row + 1) * size):
        source, line = pixels + min(y, height - 1) * width, target + pixel_index(plane, 0, y)
        if width < 32:
            for x in range(width):
                line[x] = source[x]
        else:
            for x in range(0, width - 32, 32):
                store(line + x, load(source + x, 32))
            store(line + (width - 32), load(source + (width - 32), 32))
        if width % size:
            store(line + width, u8(source[width - 1], 32))


@entry
def _take_band(band: _Band, y: U8, u: U8, v: U8) -> None:
    shared, planes = band.analysis.shared, band.picture.planes
    chroma_width, chroma_height = (band.width + 1) >> 1, (band.height + 1) >> 1
    band.change = 0
    for row in range(band.first_row, band.end_row):
        _copy_tile_row(planes[0], shared.sources[0].pixels, y, band.width, band.height, row)
        _copy_tile_row(planes[1], shared.sources[1].pixels, u, chroma_width, chroma_height, row)
        _copy_tile_row(planes[2], shared.sources[2].pixels, v, chroma_width, chroma_height, row)
        band.change += analyse_row(band.analysis, planes[0], row)
    if shared.effort.halfpel_search:
        bottom = min(band.end_row * TILE, planes[0].height)
        fill_halfpel_planes(planes[0], shared.halfpel, shared.plane_size, band.first_row * TILE, bottom)


class Intake:
    def __init__(self, reconstruction: Reconstruction, shared: Shared) -> None:
        layout, picture = reconstruction.layout, reconstruction.picture
        for source, plane in zip(shared.sources, picture.planes, strict=True):
            source.pixels = new_pixels(plane)
        shared.plane_size = picture.planes[0].work.size
        shared.halfpel = aligned_zeros(3 * shared.plane_size)
        self.analysis = new_preanalysis(layout, shared)
        common = {
            "analysis": self.analysis,
            "picture": picture,
            "width": layout.width,
            "height": layout.height,
        }
        self._bands = [_Band(**common, first_row=rows.start, end_row=rows.stop) for rows in layout.bands]
        self._shared = shared
        self._workers = reconstruction.workers
        self._least_cut = _CUT_FLOOR * layout.tiles
        self._last_change = 0

    def take(self, planes: Planes) -> bool:
        """Returns whether the frame starts a new scene."""
        y, u, v = map(np.ascontiguousarray, planes)
        self._shared.frames += 1
        self._workers.run(_take_band, self._bands, y, u, v)
        change, last_change = sum([band.change for band in self._bands]), self._last_change
        self._last_change = change
        if change < self._least_cut or change < _CUT_JUMP * last_change:
            return False
        return bool(change > _CUT_CHANGE * self.analysis.texture.sum())
