"""Rebuild the built-in codebooks from nothing: python -m hvqvideo.training.builtin CORPUS OUT_FOLDER"""

import argparse
import contextlib
from pathlib import Path

import numpy as np

from hvqvideo.codec.codebook import BUILTIN_FILES, DEFAULT, PAPER, Codebook
from hvqvideo.codec.picture import Planes
from hvqvideo.codec.symbols import ALPHABET, BOOKS, CONTEXTS, PRIOR_SETS
from hvqvideo.training.corpus import corpus_runs
from hvqvideo.training.footage import Footage
from hvqvideo.training.paper import train_paper
from hvqvideo.training.refined import GENERAL, train_refined
from hvqvideo.training.shapes import Book, first_shapes, fit_tables
from hvqvideo.vq.entries import as_shapes, unit_shapes
from hvqvideo.vq.frequency import patches_at_all_origins

DEFAULT_INDEX_BITS, PAPER_INDEX_BITS = 8, 9


def _seed(runs: list[list[Planes]], index_bits: int) -> Codebook:
    """Something to encode the first round with: shapes of the pictures themselves, and even odds."""
    patches = np.concatenate([patches_at_all_origins(run[0][0])[::97] for run in runs])
    vectors = np.random.default_rng(0).permutation(unit_shapes(patches).astype(np.float32))
    book = Book(first_shapes(vectors, index_bits), np.ones(1 << index_bits))
    inner, last = fit_tables(vectors, [book])
    return Codebook(
        shapes=np.stack([as_shapes(book.shapes)] * BOOKS),
        shape_weights=np.zeros((BOOKS, 1 << index_bits), np.uint8),
        prior_weights=np.zeros((PRIOR_SETS, CONTEXTS, ALPHABET), np.uint8),
        inner_tables=inner,
        last_tables=last.repeat(BOOKS, axis=0),
    )


def _footage(runs: list[list[Planes]]) -> Footage:
    footage = Footage(max_pixels=1 << 40)
    for run in runs:
        footage.add_clip(run)
    return footage


def build(runs: list[list[Planes]], folder: Path) -> None:
    with contextlib.closing(_footage(runs)) as footage:
        default = train_refined(footage, DEFAULT_INDEX_BITS, _seed(runs, DEFAULT_INDEX_BITS), GENERAL)
    with contextlib.closing(_footage([run[::9] for run in runs])) as stills:
        paper = train_paper(stills, PAPER_INDEX_BITS, default)
    folder.mkdir(parents=True, exist_ok=True)
    for number, codebook in (DEFAULT, default), (PAPER, paper):
        (folder / BUILTIN_FILES[number]).write_bytes(codebook.to_bytes())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "corpus", type=Path, help="a folder of clips, with PNG photographs in a folder below it"
    )
    parser.add_argument("output", type=Path, help="the folder to write the two codebooks to")
    arguments = parser.parse_args()
    build(corpus_runs(arguments.corpus), arguments.output)


if __name__ == "__main__":
    main()
