"""A codebook laid out for the kernels."""

import functools

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook, weight_values
from hvqvideo.codec.symbols import BOOKS, CERTAIN
from hvqvideo.jit import I8, U16, Struct, embedded, inline

GUIDE_SHIFT = 3


class Book(Struct):
    """In a signed book, shape 2i is entry i and shape 2i + 1 is its negative."""

    shapes: I8  # [shape][16]
    bounds: U16  # Shape s owns the probabilities from bounds[s] up to bounds[s + 1].
    guide: U16  # the first shape that can own probability p, at p >> GUIDE_SHIFT
    patches: I8


class Model(Struct):
    books: list[Book] = embedded(BOOKS)
    priors: U16  # [set][context][symbol], cumulative
    has_patches: bool


def cumulative(values: NDArray[np.int64]) -> NDArray[np.uint16]:
    """Upper bounds that share out CERTAIN in proportion to `values`, giving each symbol at least 1."""
    count = values.shape[-1]
    sums = values.cumsum(axis=-1)
    return (sums * (CERTAIN - count) // sums[..., -1:] + np.arange(1, count + 1)).astype(np.uint16)


@functools.lru_cache(maxsize=4)
def model_of(codebook: Codebook) -> Model:
    model = Model(
        priors=cumulative(weight_values(codebook.prior_weights)),
        has_patches=codebook.patches is not None,
    )
    for number, book in enumerate(model.books):
        own = number if codebook.classed else 0
        shapes, values = codebook.shapes[own], weight_values(codebook.shape_weights[own])
        if codebook.classed:
            shapes, values = np.stack([shapes, -shapes], axis=1), values.repeat(2)
        upper = cumulative(values)
        guide = np.searchsorted(upper, np.arange(0, CERTAIN, 1 << GUIDE_SHIFT), side="right")
        book.assign(shapes=shapes, bounds=np.insert(upper, 0, 0), guide=guide.astype(np.uint16))
        if codebook.patches is not None:
            book.patches = codebook.patches[own]
    return model


@inline
def book_number(intra: bool, level: int, stage: int) -> int:
    return (4 if stage else 0 if intra else 2) + (level > 0)
