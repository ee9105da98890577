"""Rebuild the built-in codebooks from nothing: python -m hvqvideo.training.builtin CORPUS... OUT"""

import argparse
import contextlib
from pathlib import Path

import numpy as np

from hvqvideo.codec.codebook import BUILTIN_FILES, DEFAULT, DEFAULT_OF_FORMAT_1, PAPER, Codebook
from hvqvideo.codec.headers import NEWEST_FORMAT
from hvqvideo.codec.picture import Planes
from hvqvideo.codec.symbols import BOOKS, PRIOR_SHAPES
from hvqvideo.training.corpus import corpus_runs
from hvqvideo.training.footage import Footage
from hvqvideo.training.mirrored import first_entries, fit_mirrored_tables
from hvqvideo.training.paper import train_paper
from hvqvideo.training.refined import GENERAL, train_refined
from hvqvideo.training.shapes import Book, first_shapes, fit_tables
from hvqvideo.vq.entries import as_shapes, unit_shapes
from hvqvideo.vq.frequency import patches_at_all_origins

DEFAULT_INDEX_BITS, PAPER_INDEX_BITS = 8, 9


def _seed(runs: list[list[Planes]], index_bits: int, version: int) -> Codebook:
    """Something to encode the first round with: shapes of the pictures themselves, and even odds."""
    patches = np.concatenate([patches_at_all_origins(run[0][0])[::97] for run in runs])
    vectors = np.random.default_rng(0).permutation(unit_shapes(patches).astype(np.float32))
    vectors, priors = vectors[vectors.any(axis=1)], np.zeros(PRIOR_SHAPES[version], np.uint8)
    shapes = (first_entries if version == 2 else first_shapes)(vectors, index_bits)
    books = np.stack([as_shapes(shapes)] * BOOKS)
    if version == 2:
        inner, halves = fit_mirrored_tables(vectors)
        return Codebook(books, None, priors, inner_tables=inner, halves=halves)
    inner, last = fit_tables(vectors, [Book(shapes, np.ones(len(shapes)))])
    even = np.zeros(books.shape[:2], np.uint8)
    return Codebook(books, even, priors, inner_tables=inner, last_tables=last.repeat(BOOKS, axis=0))


def _footage(runs: list[list[Planes]]) -> Footage:
    footage = Footage(max_pixels=1 << 40)
    for run in runs:
        footage.add_clip(run)
    return footage


def build(runs: list[list[Planes]], version: int) -> dict[int, Codebook]:
    """The codebooks of one format, by number."""
    with contextlib.closing(_footage(runs)) as footage:
        default = train_refined(
            footage, DEFAULT_INDEX_BITS, _seed(runs, DEFAULT_INDEX_BITS, version), GENERAL
        )
    if version == 2:
        return {DEFAULT: default}
    with contextlib.closing(_footage([run[::9] for run in runs])) as stills:
        return {DEFAULT_OF_FORMAT_1: default, PAPER: train_paper(stills, PAPER_INDEX_BITS, default)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("corpus", type=Path, nargs="+", help="folders of clips, with PNG photographs in folders below them")
    add("output", type=Path, help="the folder to write the codebooks to")
    add("--format", type=int, choices=PRIOR_SHAPES, default=NEWEST_FORMAT, help="whose codebooks to build")
    arguments = parser.parse_args()
    arguments.output.mkdir(parents=True, exist_ok=True)
    for number, codebook in build(corpus_runs(arguments.corpus), arguments.format).items():
        (arguments.output / BUILTIN_FILES[number]).write_bytes(codebook.to_bytes())


if __name__ == "__main__":
    main()
