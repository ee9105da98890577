"""The picture that encoder and decoder both keep, and the filters that finish each frame of it."""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec import deblock, denoise
from hvqvideo.codec.codebook import Codebook
from hvqvideo.codec.headers import FrameHeader
from hvqvideo.codec.layout import TILE, Layout
from hvqvideo.codec.model import Model, model_of
from hvqvideo.codec.picture import (
    BORDER,
    CELL_SPAN,
    Picture,
    Planes,
    inside,
    new_picture,
    repeat_edges,
    visible,
)
from hvqvideo.codec.workers import Workers
from hvqvideo.jit import Struct, entry


class _Band(Struct):
    picture: Picture
    model: Model
    top: int  # luma rows
    bottom: int


@entry
def _deblock_band(band: _Band, enabled: bool) -> None:
    for number in range(3):
        plane = band.picture.planes[number]
        # Bands meet between edges, so they share no pixels.
        top, bottom = max((band.top >> plane.shift) - deblock.REACH, 0), band.bottom >> plane.shift
        bottom -= deblock.REACH if bottom < plane.height else 0
        if enabled:
            deblock.deblock_rows(band.picture, plane, top, bottom)
        repeat_edges(plane, plane.work, top, bottom, denoise.REACH)


@entry
def _denoise_band(band: _Band, luma: bool, chroma: bool) -> None:
    for number in range(3):
        plane = band.picture.planes[number]
        top, bottom = band.top >> plane.shift, band.bottom >> plane.shift
        denoise.denoise_rows(band.picture, plane, band.model, top, bottom, chroma if number else luma)
        repeat_edges(plane, plane.reference, top, bottom, BORDER)


class Reconstruction:
    def __init__(self, layout: Layout, codebook: Codebook, threads: int | None) -> None:
        self.layout = layout
        self.model = model_of(codebook)
        self.picture = new_picture(layout)
        self.workers = Workers(threads, len(layout.bands))
        self._views = [visible(plane.reference, plane, layout) for plane in self.picture.planes]
        self._bands = [
            _Band(
                picture=self.picture,
                model=self.model,
                top=rows.start * TILE,
                bottom=min(rows.stop * TILE, layout.coded_height),
            )
            for rows in layout.bands
        ]

    def start_frame(self, header: FrameHeader) -> None:
        picture = self.picture
        picture.key, picture.refresh_start, picture.refresh_end = header.key, header.refresh_start, header.refresh_end

    def finish_frame(self, header: FrameHeader) -> None:
        """Filter the reconstructed slices into the reference."""
        self.workers.run(lambda band: _deblock_band(band, header.deblock), self._bands)
        self.workers.run(lambda band: _denoise_band(band, header.denoise_luma, header.denoise_chroma), self._bands)

    def planes(self) -> Planes:
        """A copy of the last finished frame."""
        y, u, v = self._views
        return y.copy(), u.copy(), v.copy()

    def leaves(self) -> NDArray[np.intp]:
        """The last frame's luma leaves, as rows of x, y, size and kind (0 skipped, 1 inter, 2 intra)."""
        spans = inside(self.picture.planes[0].cells).astype(np.intp) & CELL_SPAN
        rows, columns = np.indices(spans.shape)
        rows, columns = np.nonzero((rows | columns) & spans == 0)
        kinds = inside(self.picture.blocks)[rows // 2, columns // 2] >> 2 & 3
        return np.stack([4 * columns, 4 * rows, 4 * spans[rows, columns] + 4, kinds], axis=1)
