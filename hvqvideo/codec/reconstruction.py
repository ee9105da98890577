"""The picture that encoder and decoder both keep, from one frame to the next."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook
from hvqvideo.codec.deblock import REACH, deblock_rows
from hvqvideo.codec.headers import FrameHeader
from hvqvideo.codec.layout import TILE, Layout
from hvqvideo.codec.model import model_of
from hvqvideo.codec.picture import (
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
    top: int  # in luma rows
    bottom: int


@entry
def _finish_band(band: _Band, deblock: bool) -> None:
    picture = band.picture
    for number in range(3):
        plane = picture.planes[number]
        # Bands meet between edges, so they share no pixels.
        top, bottom = max((band.top >> plane.shift) - REACH, 0), (band.bottom >> plane.shift) - REACH
        if bottom + REACH >= plane.height:
            bottom = plane.height
        if deblock:
            deblock_rows(picture, plane, top, bottom)
        repeat_edges(plane, top, bottom)


class Reconstruction:
    def __init__(self, layout: Layout, codebook: Codebook, threads: int | None) -> None:
        self.layout = layout
        self.model = model_of(codebook)
        self.picture = new_picture(layout)
        self.workers = Workers(threads, len(layout.bands))
        self._bands = [
            _Band(picture=self.picture, top=rows.start * TILE, bottom=rows.stop * TILE)
            for rows in layout.bands
        ]
        self._planes = self.picture.planes
        self._views = [visible(plane.reference, plane, layout) for plane in self._planes]
        self._work_views = [visible(plane.work, plane, layout) for plane in self._planes]

    def start_frame(self, header: FrameHeader) -> None:
        picture = self.picture
        picture.key = header.key
        picture.refresh_start, picture.refresh_end = header.refresh_start, header.refresh_end

    def finish_frame(self, header: FrameHeader) -> None:
        """Filter the reconstructed slices, and make them the reference."""
        self.workers.run(_finish_band, self._bands, header.deblock)
        for plane in self._planes:
            plane.swap("work", "reference")
        self._views, self._work_views = self._work_views, self._views

    def planes(self) -> Planes:
        """A copy of the last finished frame."""
        y, u, v = self._views
        return y.copy(), u.copy(), v.copy()

    def memory(self) -> list[NDArray[Any]]:
        """The arrays through which one frame bears on the next."""
        return [*(plane.reference for plane in self._planes), self.picture.motion, self.picture.blocks]

    def leaves(self) -> NDArray[np.intp]:
        """The last frame's luma leaves, as rows of x, y, size and kind (0 skipped, 1 inter, 2 intra)."""
        spans = inside(self.picture.planes[0].cells).astype(np.intp) & CELL_SPAN
        position = np.indices(spans.shape)
        rows, columns = np.nonzero((position[0] | position[1]) & spans == 0)
        kinds = (inside(self.picture.blocks)[rows // 2, columns // 2] >> 2) & 3
        return np.stack([4 * columns, 4 * rows, 4 * spans[rows, columns] + 4, kinds], axis=1)
