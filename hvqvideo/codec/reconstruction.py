"""The picture that encoder and decoder both keep, from one frame to the next."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook
from hvqvideo.codec.finishing import Band, Finish, finish_band, remember_band, show_band
from hvqvideo.codec.header_kernels import Header
from hvqvideo.codec.layout import TILE, Layout
from hvqvideo.codec.model import model_of
from hvqvideo.codec.picture import CELL_SPAN, Planes, inside, new_picture
from hvqvideo.codec.workers import Board, Jobs, Workers, attend, available_cores, new_jobs, run_jobs
from hvqvideo.jit import U8, Struct, entry, inline
from hvqvideo.jit.together import load_together


class Loop(Struct):
    """The prediction loop, as a frame's kernel sees it."""

    finish: Finish
    board: Board
    finishing: Jobs
    remembering: Jobs
    showing: Jobs
    frames: int  # finished so far
    background_has_changed: bool  # by the last of them


@inline
def start_frame(loop: Loop, header: Header) -> None:
    picture = loop.finish.picture
    picture.key, picture.prior_set = header.key, header.prior_set
    picture.refresh_start, picture.refresh_end = header.refresh_start, header.refresh_end


@inline
def finish_frame(loop: Loop, header: Header) -> None:
    """Filter the reconstructed slices, and make them the reference."""
    finish, picture = loop.finish, loop.finish.picture
    finish.deblock, finish.snapshot = header.deblock, header.snapshot
    run_jobs(loop.board, loop.finishing)
    for number in range(3):
        plane = picture.planes[number]
        plane.work, plane.reference = plane.reference, plane.work
    loop.frames += 1
    is_fresh = header.key | (header.refresh_end > header.refresh_start)
    loop.background_has_changed = picture.has_background & (header.snapshot | is_fresh)
    if loop.background_has_changed:
        run_jobs(loop.board, loop.remembering)


@entry
def _show(loop: Loop, pixels: U8) -> None:
    loop.finish.pixels = pixels
    run_jobs(loop.board, loop.showing)


class Reconstruction:
    """`entries` are its owner's kernels, the longest to compile first. They are loaded with its own."""

    def __init__(
        self, layout: Layout, codebook: Codebook, threads: int | None, entries: Sequence[Any]
    ) -> None:
        load_together(
            [*entries, finish_band, remember_band, show_band, _show, attend], threads or available_cores()
        )
        self.layout = layout
        self.version = codebook.version
        self.model = model_of(codebook)
        self.picture = new_picture(layout, has_background=self.version == 2)
        self.workers = Workers(threads, len(layout.bands))
        self.finish = Finish(picture=self.picture, width=layout.width, height=layout.height)
        self._bands = [
            Band(finish=self.finish, top=rows.start * TILE, bottom=min(rows.stop * TILE, layout.coded_height))
            for rows in layout.bands
        ]
        work = {"finishing": finish_band, "remembering": remember_band, "showing": show_band}
        jobs = {name: new_jobs(function, self._bands) for name, function in work.items()}
        self.loop = Loop(finish=self.finish, board=self.workers.board, **jobs)
        self._luma_shape, self._luma_bytes = (layout.height, layout.width), layout.height * layout.width
        self._chroma_shape = rows, columns = (layout.height + 1) // 2, (layout.width + 1) // 2
        self._chroma_bytes = rows * columns

    def planes(self) -> Planes:
        """The last finished frame as it is shown, in new arrays."""
        luma, chroma = self._luma_bytes, self._chroma_bytes
        pixels = np.empty(luma + 2 * chroma, np.uint8)
        self.workers.call(_show, self.loop, pixels)
        return (
            np.ndarray(self._luma_shape, np.uint8, pixels),
            np.ndarray(self._chroma_shape, np.uint8, pixels, luma),
            np.ndarray(self._chroma_shape, np.uint8, pixels, luma + chroma),
        )

    def memory(self) -> list[NDArray[Any]]:
        """The arrays through which one frame bears on the next."""
        picture = self.picture
        # Python's names for the two buffers stay as they were at first, while kernels swap them.
        references = [plane.work if self.loop.frames % 2 else plane.reference for plane in picture.planes]
        arrays = [*references, picture.motion, picture.blocks]
        if self.version == 2:
            arrays += [*(plane.background for plane in picture.planes), picture.stillness, picture.holds]
        return arrays

    def leaves(self) -> NDArray[np.intp]:
        """The last frame's luma leaves, as rows of x, y, size and kind (0 skipped, 1 inter, 2 intra)."""
        spans = inside(self.picture.planes[0].cells).astype(np.intp) & CELL_SPAN
        position = np.indices(spans.shape)
        rows, columns = np.nonzero((position[0] | position[1]) & spans == 0)
        kinds = (inside(self.picture.blocks)[rows // 2, columns // 2] >> 2) & 3
        return np.stack([4 * columns, 4 * rows, 4 * spans[rows, columns] + 4, kinds], axis=1)
