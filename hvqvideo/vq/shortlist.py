"""The cascade of a mirrored book, whose last table gives not one entry but a shortlist.

    level 0: 8 lookups join pairs of numbers     level 2: 2 lookups join a with d, and b with c
    level 1: 4 lookups give each part a code     level 3: 1 lookup gives the entries that suit the two halves

The inner tables pass on only 14 bits of the patch, so the best entry for the cell is seldom the best for the
patch. It is nearly always among the cell's best few, and those are scored eight to a vector pass.
"""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.jit import I8, U8, Struct, embedded, entry, inline, table
from hvqvideo.jit.structs import aligned_zeros
from hvqvideo.simd import (
    Vector,
    absolute,
    add_saturating,
    count_true,
    i16,
    i32,
    join,
    largest,
    load,
    maximum,
    multiply_pairs,
    prefetch,
    shuffler,
    store,
    trailing_zeros,
    true_bits,
    u8,
)
from hvqvideo.vq.cascade import CELLS, cell, pair_code
from hvqvideo.vq.mirror import FOLD, IMAGES, MIRRORED_ACROSS, MIRRORED_DOWN, NEGATED
from hvqvideo.vq.normalise import NORMAL_LENGTH

GROUP = 8
MAX_ENTRIES = 256
PAIR_CODES, PART_CODES, HALF_CODES = 64, 128, 128
"""Each part and each half has a table of its own. They lie one below another in the table of their level."""

_BIAS = NORMAL_LENGTH  # The multiplier takes one unsigned operand, so entries are stored this much higher.
_TOP_SCORE = 220  # what a perfect match scores while ranking, which leaves room below 255

_evens, _odds = (shuffler(lane + odd for lane in (0, 2, 8, 10, 4, 6, 12, 14)) for odd in (0, 1))
_swap_pairs = shuffler(lane ^ 1 for lane in range(8))


def _image(is_taken: int, negative_parts: int) -> int:
    """`negative_parts` has bit 0 for a and bit 2 for b. Just one mirror takes d from a, and c from b."""
    negated, across = negative_parts & 1, (negative_parts ^ (negative_parts >> 2)) & 1
    return NEGATED * negated + MIRRORED_ACROSS * across + MIRRORED_DOWN * (across ^ is_taken)


_IMAGES = table([[_image(is_taken, parts) for parts in range(8)] for is_taken in (0, 1)], np.uint8)


class Shortlists(Struct):
    length: int  # a multiple of GROUP
    lists: U8  # [cell][length]
    entries: U8 = embedded(16 * MAX_ENTRIES)  # folded, of NORMAL_LENGTH, plus _BIAS


def fill_shortlists(
    shortlists: Shortlists, shapes: NDArray[np.int8], halves: NDArray[np.int8], length: int
) -> None:
    """`halves` is (2, HALF_CODES, 8): the half patch that each code stands for."""
    folded = np.zeros((MAX_ENTRIES, 16), np.int64)
    folded[: len(shapes)] = np.rint(shapes @ FOLD.T / 2).clip(-_BIAS, _BIAS)
    parts = np.einsum(
        "hcpk,ehpk->hcpe", halves.reshape(2, -1, 2, 4).astype(np.int64), folded.reshape(-1, 2, 2, 4)
    )
    sums = np.abs(np.stack([parts[:, :, 0] + parts[:, :, 1], parts[:, :, 0] - parts[:, :, 1]], axis=2))
    scores = np.minimum(sums * _TOP_SCORE // NORMAL_LENGTH**2, 255).astype(np.uint8, order="C")
    shortlists.assign(length=length, lists=aligned_zeros(HALF_CODES**2 * length), entries=folded + _BIAS)
    rank_entries(shortlists, scores, np.empty(MAX_ENTRIES, np.uint8))


@inline
def _count_above(scores: U8, bar: int) -> int:
    count = 0
    for at in range(0, MAX_ENTRIES, 64):
        count += count_true(load(scores + at, 64) > bar)
    return count


@entry
def rank_entries(shortlists: Shortlists, half_scores: U8, scores: U8) -> None:
    """`half_scores` is [half][code][parts added or subtracted][entry]."""
    length = shortlists.length
    for number in range(HALF_CODES * HALF_CODES):
        first = half_scores + number % HALF_CODES * 2 * MAX_ENTRIES
        second = half_scores + (HALF_CODES + number // HALF_CODES) * 2 * MAX_ENTRIES
        for at in range(0, MAX_ENTRIES, 64):
            added = add_saturating(load(first + at, 64), load(second + at, 64))
            taken = add_saturating(load(first + MAX_ENTRIES + at, 64), load(second + MAX_ENTRIES + at, 64))
            store(scores + at, maximum(added, taken))
        bar = 0  # becomes the score of the last entry on the list
        for bit in range(7, -1, -1):
            bar += (_count_above(scores, bar + (1 << bit) - 1) >= length) << bit
        listed, count = shortlists.lists + number * length, 0
        for turn in range(2 * MAX_ENTRIES // 64):
            at = 64 * turn % MAX_ENTRIES
            some = load(scores + at, 64)
            chosen = true_bits(some > bar) if at == 64 * turn else true_bits(some == bar)
            while chosen and count < length:
                listed[count] = at + trailing_zeros(chosen)
                chosen, count = chosen & (chosen - 1), count + 1


@inline
def _part_code(inner: U8, pixels: U8, part: int) -> int:
    first, second = pair_code(inner, pixels + 4 * part), pair_code(inner, pixels + 4 * part + 2)
    return inner[CELLS + cell(first, part * PAIR_CODES + second)]


@inline
def _half_code(inner: U8, pixels: U8, half: int) -> int:
    first, second = _part_code(inner, pixels, 2 * half), _part_code(inner, pixels, 2 * half + 1)
    return inner[2 * CELLS + cell(first, half * PART_CODES + second)]


@inline
def shortlist_cell(inner: U8, pixels: U8) -> int:
    """Where the first fourteen lookups lead. `pixels` is an upright folded patch, plus NORMAL_MEAN."""
    return _half_code(inner, pixels, 1) * HALF_CODES + _half_code(inner, pixels, 0)


@inline
def fetch_list(shortlists: Shortlists, number: int) -> None:
    """The last table is too large for the cache, so ask for a cell's list well before using it."""
    prefetch(shortlists.lists + number * shortlists.length)


@inline
def _part_products(entries: Vector, patch: Vector) -> Vector:
    return multiply_pairs(multiply_pairs(entries, patch), i16(1, 16))


@inline
def _two_entries(shortlists: Shortlists, first: int, second: int) -> Vector:
    return join(load(shortlists.entries + 16 * first, 16), load(shortlists.entries + 16 * second, 16))


@inline
def _four_entries(shortlists: Shortlists, listed: U8, patch: Vector, bias: Vector) -> tuple[Vector, Vector]:
    """For each half of entries 0, 1, 4 and 5: the size of its two parts' sum, and of their difference."""
    one = _part_products(_two_entries(shortlists, listed[0], listed[4]), patch) - bias
    other = _part_products(_two_entries(shortlists, listed[1], listed[5]), patch) - bias
    even, odd = _evens(one, other), _odds(one, other)
    return absolute(even + odd), absolute(even - odd)


@inline
def best_shape(shortlists: Shortlists, number: int, folded: I8) -> tuple[int, int]:
    """Of all the images of the entries listed for cell `number`, the one that best matches a folded patch.

    With it comes the cosine between the two, in Q12.
    """
    patch = join(load(folded, 16), load(folded, 16))
    bias, best = _part_products(u8(_BIAS, 32), patch), i32(0, GROUP)
    listed, groups = shortlists.lists + number * shortlists.length, shortlists.length // GROUP
    while True:
        added, taken = _four_entries(shortlists, listed, patch, bias)
        more_added, more_taken = _four_entries(shortlists, listed + 2, patch, bias)
        added = _evens(added, more_added) + _odds(added, more_added)
        taken = _evens(taken, more_taken) + _odds(taken, more_taken)
        # The entry and the way its parts were joined ride below the score, so one maximum finds all three.
        best = maximum(best, maximum(added << 9, (taken << 9) | 256) | i32(load(listed, GROUP)))
        listed, groups = listed + GROUP, groups - 1
        if not groups:
            break
    winner = largest(best)
    entry, is_taken = winner & 255, (winner >> 8) & 1
    parts = _part_products(_two_entries(shortlists, entry, entry), patch) - bias
    joined = parts + ((_swap_pairs(parts) ^ -is_taken) + is_taken)
    return IMAGES * entry + _IMAGES(is_taken)[true_bits(joined < 0) & 0b101], winner >> 9
