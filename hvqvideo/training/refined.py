"""Train six books, their tables and the priors in closed loop: encode, fit, and repeat."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from itertools import cycle, islice

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook, weight_values, weights_of
from hvqvideo.codec.encode.settings import Quality, Settings
from hvqvideo.codec.symbols import BOOKS
from hvqvideo.training.footage import Footage
from hvqvideo.training.mirrored import first_entries, fit_mirrored_tables, improve_entries
from hvqvideo.training.observe import Observations, fit_priors, observe
from hvqvideo.training.shapes import (
    Book,
    book_vectors,
    first_shapes,
    fit_tables,
    improve_shapes,
    in_every_orientation,
)
from hvqvideo.vq.entries import as_shapes, unit_shapes

_QUALITIES = (85, 45, 70, 30, 60, 80, 15, 50, 75)
_TABLE_SAMPLES_PER_BOOK = 50_000
_LEAST_TABLE_SAMPLES = 100_000
"""With fewer, new tables would be worse than the old ones, which still fit entries that hardly moved."""
_LLOYD_PASSES = 6


@dataclass(frozen=True)
class Recipe:
    rounds: int
    passes: int  # over the footage in each round, each run at another quality every time
    max_samples: int
    book_samples: int
    every_orientation: bool
    presets: tuple[str, ...]
    # How firmly each part is held to the starting codebook, in samples.
    shape_inertia: float
    prior_inertia: float
    least_evidence: int
    """An entry or a context seen fewer times stays as it was, and so costs a file nothing to carry."""


OWN_CAMERA = Recipe(3, 4, 1_500_000, 200_000, False, ("medium",), 20, 200, 300)
GENERAL = Recipe(6, 1, 6_000_000, 800_000, True, ("medium", "slow", "medium", "fast"), 0.5, 20, 0)


def _fit_book(
    vectors: NDArray[np.float32], start: Codebook, book: int, index_bits: int, recipe: Recipe
) -> Book:
    first, improve = (
        (first_entries, improve_entries) if start.version == 2 else (first_shapes, improve_shapes)
    )
    shapes, shares = unit_shapes(start.shapes[book]), np.ones(1 << index_bits)
    if len(shapes) != 1 << index_bits:
        # Scatter around the old shapes, so that even a little footage gives a full book of the new size.
        rng, count = np.random.default_rng(book), 16 << index_bits
        scattered = shapes[rng.integers(len(shapes), size=count)] + rng.normal(0, 0.15, (count, 16))
        shapes = first(np.concatenate([vectors[: 3 * count], scattered.astype(np.float32)]), index_bits)
    elif start.shape_weights is not None:
        shares = weight_values(start.shape_weights[book]) / weight_values(start.shape_weights[book]).mean()
    improved, counts = improve(vectors, shapes, _LLOYD_PASSES, recipe.shape_inertia)
    is_kept = (counts < recipe.least_evidence) & (start.entries == len(shapes))
    shapes = np.where(is_kept[:, None], shapes, improved)
    return Book(shapes, counts + shares * (0.1 * counts.mean() + recipe.shape_inertia))


def _with_tables(
    codebook: Codebook, books: list[Book], vectors: NDArray[np.float32], resized: bool
) -> Codebook:
    has_enough = len(vectors) >= _LEAST_TABLE_SAMPLES
    if codebook.version == 2:  # Its tables do not depend on its entries.
        inner, halves = (
            fit_mirrored_tables(vectors) if has_enough else (codebook.inner_tables, codebook.halves)
        )
        return dataclasses.replace(codebook, inner_tables=inner, halves=halves)
    inner, last = (
        fit_tables(vectors, books) if has_enough or resized else (codebook.inner_tables, codebook.last_tables)
    )
    weights = np.stack([weights_of(book.counts) for book in books])
    return dataclasses.replace(codebook, shape_weights=weights, inner_tables=inner, last_tables=last)


def _fit(seen: Observations, start: Codebook, index_bits: int, recipe: Recipe) -> Codebook:
    rng = np.random.default_rng(0)
    books, pooled = [], []
    for number in range(BOOKS):
        vectors = book_vectors(seen.samples, number, recipe.book_samples, rng)
        if recipe.every_orientation:
            vectors = rng.permutation(in_every_orientation(vectors, recipe.book_samples, start.version == 2))
        books.append(_fit_book(vectors, start, number, index_bits, recipe))
        pooled += [vectors[:_TABLE_SAMPLES_PER_BOOK], books[-1].shapes.astype(np.float32)]
    priors = fit_priors(seen.symbol_counts, start.prior_weights, recipe.prior_inertia, recipe.least_evidence)
    shapes = np.stack([as_shapes(book.shapes) for book in books])
    fitted = dataclasses.replace(start, shapes=shapes, prior_weights=priors)
    return _with_tables(fitted, books, np.concatenate(pooled), resized=start.entries != 1 << index_bits)


def train_refined(
    footage: Footage,
    index_bits: int,
    start: Codebook,
    recipe: Recipe,
    on_round: Callable[[int], None] | None = None,
) -> Codebook:
    """`start` must be classed, and sets the version. `on_round` is told how many rounds are done."""
    codebook = start
    for done in range(recipe.rounds):
        # Each round gives every run another quality.
        qualities = islice(cycle(_QUALITIES), 4 * done, None)
        settings = (
            Settings(Quality(quality), preset) for quality, preset in zip(qualities, cycle(recipe.presets))
        )
        codebook = _fit(
            observe(codebook, footage, settings, recipe.max_samples, recipe.passes),
            codebook,
            index_bits,
            recipe,
        )
        if on_round:
            on_round(done + 1)
    return dataclasses.replace(
        codebook, base=start.builtin_number if start.entries == codebook.entries else 0
    )
