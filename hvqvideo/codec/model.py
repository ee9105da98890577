"""A codebook laid out for the kernels."""

import functools

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook, weight_values
from hvqvideo.codec.symbols import BOOKS, CERTAIN
from hvqvideo.jit import I8, U16, Struct, embedded, inline
from hvqvideo.simd import Vector, i16, load
from hvqvideo.vq.mirror import IMAGES, image_of

GUIDE_SHIFT = 3


class Book(Struct):
    entries: I8  # [entry][16]
    # In format 1.
    bounds: U16  # Shape s owns the probabilities from bounds[s] up to bounds[s + 1].
    guide: U16  # the first shape that can own probability p, at p >> GUIDE_SHIFT
    patches: I8


class Model(Struct):
    books: list[Book] = embedded(BOOKS)
    priors: U16  # [set][context][symbol], cumulative
    contexts: int  # in each set
    has_patches: bool
    image_bits: int  # This many low bits of a shape say which image of its entry it is.
    shape_bits: int  # In format 2 a shape is this many raw bits. In format 1 it is 0.


def cumulative(values: NDArray[np.int64]) -> NDArray[np.uint16]:
    """Upper bounds that share out CERTAIN in proportion to `values`, giving each symbol at least 1."""
    count = values.shape[-1]
    sums = values.cumsum(axis=-1)
    return (sums * (CERTAIN - count) // sums[..., -1:] + np.arange(1, count + 1)).astype(np.uint16)


@functools.lru_cache(maxsize=4)
def model_of(codebook: Codebook) -> Model:
    model = Model(
        priors=cumulative(weight_values(codebook.prior_weights)),
        contexts=codebook.prior_weights.shape[1],
        has_patches=codebook.patches is not None,
    )
    model.image_bits = 3 if codebook.version == 2 else codebook.classed
    model.shape_bits = ((IMAGES * codebook.entries).bit_length() - 1) * (codebook.version == 2)
    for number, book in enumerate(model.books):
        own = number if codebook.classed else 0
        book.entries = np.ascontiguousarray(codebook.shapes[own])
        if codebook.shape_weights is None:
            continue
        values = weight_values(codebook.shape_weights[own]).repeat(1 + codebook.classed)
        upper = cumulative(values)
        guide = np.searchsorted(upper, np.arange(0, CERTAIN, 1 << GUIDE_SHIFT), side="right")
        book.assign(bounds=np.insert(upper, 0, 0), guide=guide.astype(np.uint16))
        if codebook.patches is not None:
            book.patches = codebook.patches[own]
    return model


@inline
def book_number(intra: bool, level: int, stage: int) -> int:
    return (4 if stage else 0 if intra else 2) + (level > 0)


@inline
def shape_of(model: Model, book: int, shape: int) -> Vector:
    entry = load(model.books[book].entries + 16 * (shape >> model.image_bits), 16)
    return i16(image_of(entry, shape & ((1 << model.image_bits) - 1)))
