"""A sheet of a codebook's entries at one size (the paper's figures 8 to 10)."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook
from hvqvideo.errors import UsageError
from hvqvideo.media.colour import Pixels
from hvqvideo.plots.canvas import blank, draw_number, zoomed
from hvqvideo.vq.cascade import Tables
from hvqvideo.vq.enlarge import enlarge
from hvqvideo.vq.entries import average_large_patches

_PATCH_PIXELS, _GAP, _HEADING = 32, 4, 20
_CONTRAST = 1.7
_GUTTER = (150, 190, 235)  # Not a grey, so that no patch runs into it.


def doubled_patches(codebook: Codebook, book: int, level: int) -> NDArray[np.number]:
    return enlarge(codebook.shapes[book], level)


def decoded_patches(codebook: Codebook, book: int, level: int) -> NDArray[np.number]:
    """What a decoder draws: the averaged patches if the codebook holds any, and doubled ones otherwise."""
    if codebook.patches is None or level == 0:
        return doubled_patches(codebook, book, level)
    start, size = sum(16 << (2 * smaller) for smaller in range(1, level)), 4 << level
    return codebook.patches[book, :, start : start + size * size].reshape(-1, size, size)


def averaged_patches(codebook: Codebook, level: int, planes: Iterable[Pixels]) -> NDArray[np.number]:
    if codebook.classed:  # A shape and its negative share an entry, and would cancel.
        raise UsageError("averaging needs a codebook made by the paper's method, such as `paper`")
    if codebook.inner_tables is None or codebook.last_tables is None:
        raise UsageError("this codebook has no lookup tables, so it cannot sort patches to average them")
    tables = Tables(codebook.inner_tables, codebook.last_tables[0])
    return average_large_patches(tables, codebook.shapes[0], planes, level)


def draw_sheet(patches: NDArray[np.number]) -> Pixels:
    """Entries run down the columns from the top left. Each column is headed by its first entry's number."""
    rows, pitch = 1 << ((len(patches).bit_length() - 1) // 2), _PATCH_PIXELS + _GAP
    image = blank(_HEADING + rows * pitch, _GAP + len(patches) // rows * pitch, _GUTTER)
    for index, patch in enumerate(np.clip(128 + _CONTRAST * patches, 0, 255).astype(np.uint8)):
        left, top = _GAP + index // rows * pitch, _HEADING + index % rows * pitch
        grey = zoomed(patch, _PATCH_PIXELS // len(patch))
        image[top : top + _PATCH_PIXELS, left : left + _PATCH_PIXELS] = grey[..., None]
        if index % rows == 0:
            draw_number(image, index, left + _PATCH_PIXELS // 2, _HEADING // 2)
    return image
