"""The paper's claims about its tables, tested on 4x4 patches without the codec around them."""

import functools
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from harness.lbg import PART_SHAPES, lbg_tables, parts
from harness.quality import decibels
from harness.scan import plain_scan, vector_scan
from harness.script import print_table
from harness.timing import best_of, pinned, seconds
from hvqvideo.codec.codebook import Codebook
from hvqvideo.vq.cascade import Tables, look_up_all
from hvqvideo.vq.entries import as_shapes, unit_shapes
from hvqvideo.vq.normalise import NORMAL_MEAN, normalise_all

Patches = NDArray[np.int16]
Rows = Iterator[list[object]]
_PAIRS = 100_000
_TIMED_PATCHES = 20_000


def _tables(codebook: Codebook) -> Tables:
    assert codebook.inner_tables is not None and codebook.last_tables is not None
    return Tables(codebook.inner_tables, codebook.last_tables[0])


def _match_psnr(patches: Patches, shapes: NDArray[np.int8], indices: NDArray[np.uint16]) -> float:
    """With every patch given its exact mean and best contrast."""
    detail = (patches - patches.mean(axis=1, keepdims=True)) / 32
    gains = np.maximum((detail * unit_shapes(shapes)[indices]).sum(axis=1), 0)
    return decibels((np.square(detail).sum() - np.square(gains).sum()) / detail.size)


def _use_cells(tables: Tables, shapes: NDArray[np.int8], training: Patches, test: Patches) -> list[object]:
    trained, tested = (look_up_all(tables, normalise_all(patches)) for patches in (training, test))
    shares = np.unique(tested, return_counts=True)[1] / len(tested)
    used = [len(np.unique(indices)) for indices in (tables.last, trained, tested)]
    return [*used, f"{-shares @ np.log2(shares):.2f}", f"{_match_psnr(test, shapes, tested):.2f}"]


def print_entry_use(codebooks: list[Codebook], training: Patches, test: Patches) -> None:
    def rows() -> Rows:
        for codebook in codebooks:
            size = codebook.entries
            yield [size, "paper", *_use_cells(_tables(codebook), codebook.shapes[0], training, test)]
            tables, entries = lbg_tables(normalise_all(training), size.bit_length() - 1)
            yield [size, "from LBG", *_use_cells(tables, as_shapes(entries), training, test)]

    headings = [
        "entries",
        "tables",
        "reachable",
        "used in training",
        "used on the clips",
        "index entropy",
        "PSNR-Y",
    ]
    print_table("Claim: every entry is used, unlike with tables derived from a codebook", headings, rows())


def _correlation(codes: NDArray[np.integer], points: NDArray[np.number], rng: np.random.Generator) -> str:
    one, other = rng.integers(len(codes), size=(2, _PAIRS))
    distances = np.linalg.norm(points[one].astype(float) - points[other], axis=1)
    return f"{np.corrcoef(np.abs(codes[one].astype(int) - codes[other]), distances)[0, 1]:+.2f}"


def print_code_distance(codebook: Codebook, test: Patches) -> None:
    def rows() -> Rows:
        rng, tables, normals = np.random.default_rng(0), _tables(codebook), normalise_all(test)
        normals = normals[(normals != NORMAL_MEAN).any(axis=1)]
        grid: NDArray[np.integer] = normals.reshape(-1, 4, 4)
        for level, table in enumerate([*tables.inner, tables.last]):
            first, second = (grid[:, ::2], grid[:, 1::2]) if level % 2 else (grid[..., ::2], grid[..., 1::2])
            grid, inputs = table[second, first], np.stack([first.ravel(), second.ravel()], axis=1)
            codes, pixels = grid.ravel(), parts(normals, level)
            shuffled = rng.permutation(int(table.max()) + 1)[codes]
            pairs = (codes, inputs), (codes, pixels), (shuffled, pixels)
            yield [
                level,
                "{1}x{0}".format(*PART_SHAPES[level]),
                *(_correlation(a, b, rng) for a, b in pairs),
            ]

    headings = [
        "level",
        "pixels",
        "with the table's inputs",
        "with the pixels",
        "shuffled codes, with the pixels",
    ]
    print_table("Claim: code distance correlates with vector distance (Pearson's r)", headings, rows())


def print_lookup(codebooks: list[Codebook], test: Patches, rounds: int) -> None:
    def rows() -> Rows:
        normals = normalise_all(test)
        timed = np.ascontiguousarray(normals[:: -(-len(normals) // _TIMED_PATCHES)])
        for codebook in codebooks:
            shapes = codebook.shapes[0]
            lookup, *scans = searches = [
                functools.partial(look_up_all, _tables(codebook)),
                *(functools.partial(scan, shapes) for scan in (vector_scan, plain_scan)),
            ]
            # Each runs twice on end, so that its tables are in the processor's cache as they would be in use.
            timers = {
                n: functools.partial(seconds, functools.partial(searches[n // 2], timed)) for n in range(6)
            }
            with pinned(1):
                times = (
                    np.reshape(list(best_of(rounds, timers).values()), (3, 2)).min(axis=1) * 1e9 / len(timed)
                )
            found, best = (_match_psnr(test, shapes, search(normals)) for search in (lookup, scans[0]))
            scan_cells = (f"{time:.0f} ({time / times[0]:.1f}x)" for time in times[1:])
            yield [codebook.entries, f"{times[0]:.1f}", *scan_cells, f"{found:.2f}", f"{best - found:.2f}"]

    headings = [
        "entries",
        "lookup, ns",
        "vector scan, ns",
        "plain scan, ns",
        "lookup's PSNR-Y",
        "loss to a scan, dB",
    ]
    print_table("Claim: lookup time is independent of the codebook's size", headings, rows())
