"""The encoder's kernels against plain NumPy. A fault in one would cost only quality, and so go unseen."""

import numpy as np
import pytest

from hvqvideo.codec.encode.analyse.halfpel import MARGIN, fill_halfpel_planes, nearest_halfpels
from hvqvideo.codec.encode.search.distortion import MAX_KNEE, mismatch, sad
from hvqvideo.codec.encode.search.pyramid import FORECAST_SHIFT, Pyramid, build_pyramid
from hvqvideo.codec.encode.state import COST_SHIFT
from hvqvideo.codec.layout import Layout
from hvqvideo.codec.leaf import ENLARGEMENT
from hvqvideo.codec.picture import Plane, new_picture
from hvqvideo.jit import U8, entry
from hvqvideo.vq.enlarge import enlargement

STRIDE = 48
LEVEL_STARTS = 0, 64, 80, 88


@entry
def _distances(source: U8, a: U8, b: U8, size: int, knee: int) -> tuple[int, int]:
    return sad(source, a, STRIDE, size), mismatch(source, a, b, STRIDE, size, knee)


@entry
def _build(pyramid: Pyramid, source: U8, prediction: U8, level: int) -> int:
    return build_pyramid(pyramid, source, prediction, STRIDE, level)


@entry
def _fill(luma: Plane, halfpel: U8, plane_size: int, top: int, bottom: int) -> None:
    fill_halfpel_planes(luma, luma.reference, halfpel, plane_size, top, bottom)


@entry
def _nearest(luma: Plane, halfpel: U8, plane_size: int, x: int, y: int) -> tuple[int, int]:
    a, b = nearest_halfpels(luma, luma.reference, halfpel, plane_size, x, y)
    return a[0], b[0]


def square_triples():
    """Close together, unrelated, and as far apart as can be."""
    rng, shape = np.random.default_rng(0), (3, 32, STRIDE)
    yield np.zeros(shape, np.uint8)
    for low, high in [(120, 124), (100, 160), (0, 256)] * 4:
        yield rng.integers(low, high, shape, np.uint8)
    for coarseness in 1, 2, 4, 8, 16:
        for _ in range(4):
            extremes = 255 * rng.integers(0, 2, shape[1:], np.uint8)
            extremes = extremes.repeat(coarseness, 0).repeat(coarseness, 1)[:32, :STRIDE]
            yield np.stack([extremes, ~extremes, ~extremes])
    for value in 0, 255:
        yield np.stack([np.full(shape[1:], each, np.uint8) for each in (value, 255 - value, 255 - value)])


def test_the_enlargement_table_is_the_rounded_matrices():
    exact = np.concatenate([enlargement(level) for level in (1, 2, 3)]) * 2**14
    assert np.abs(ENLARGEMENT - exact).max() <= 0.5
    assert np.abs(ENLARGEMENT).sum(axis=1).max() < 2**15


@pytest.mark.parametrize("size", [8, 16, 32])
@pytest.mark.parametrize("knee", [1, 17, MAX_KNEE])
def test_distances(size, knee):
    for triple in square_triples():
        source, a, b = triple[:, :size, :size].astype(int)
        error = np.abs(source - (a + b + 1) // 2)
        step = 2 if size == 32 else 1  # The largest is judged by every other row.
        expected = step * np.abs(source - a)[::step].sum(), (error * error.clip(max=knee)).sum() << COST_SHIFT
        assert _distances(*triple, size, knee) == expected


def z_order(square, size):
    if len(square) == size:
        return [square]
    quarters = [quarter for half in np.vsplit(square, 2) for quarter in np.hsplit(half, 2)]
    return [part for quarter in quarters for part in z_order(quarter, size)]


def shrinking(level, averaging):
    """The matrix that takes 4 << level samples to four, an octave at a time."""
    if level == 0:
        return np.eye(4)
    below = np.kron(np.eye(2), shrinking(level - 1, averaging))
    if averaging:
        return np.kron(np.eye(4), [0.5, 0.5]) @ below
    return enlargement(level).T @ np.kron(np.eye(2), enlargement(level - 1)) @ below / (1 << level)


@pytest.mark.parametrize("averaging", [False, True])
@pytest.mark.parametrize("top", range(4))
def test_the_pyramid_holds_the_residual_at_every_level(top, averaging):
    pyramid = Pyramid(bit=500, node_toll=1000, averaging=averaging)
    for source, prediction, _ in square_triples():
        forecast = _build(pyramid, source, prediction, top)
        residual = 32 * (source.astype(int) - prediction)[: 4 << top, : 4 << top]
        for level in range(top + 1):
            nodes, matrix = np.array(z_order(residual, 4 << level)), shrinking(level, averaging)
            slots = LEVEL_STARTS[level] + np.arange(len(nodes))
            patches = pyramid.patches.reshape(-1, 4, 4)[slots].astype(int)
            assert np.abs(patches - matrix @ nodes @ matrix.T).max() <= 8 * level
            assert np.array_equal(pyramid.sums[slots], patches.sum(axis=(1, 2)))
            assert np.array_equal(pyramid.squares[slots], (patches**2).sum(axis=(1, 2)))
            assert np.array_equal(pyramid.empty[slots], (nodes**2).sum(axis=(1, 2)) >> FORECAST_SHIFT)
            options = [pyramid.empty[slots] + 500, pyramid.leaf[slots]]
            if level:
                children = pyramid.best[LEVEL_STARTS[level - 1] :][: 4 * len(nodes)].reshape(-1, 4)
                assert np.array_equal(pyramid.split[slots], children.sum(axis=1) + 2 * (500 + 1000))
                options.append(pyramid.split[slots])
            assert np.array_equal(pyramid.best[slots], np.min(options, axis=0))
        assert 0 < forecast == pyramid.best[LEVEL_STARTS[top]]


def halfway(pixels, axis):
    a, b, c, d = (np.roll(pixels.astype(int), -offset, axis) for offset in (-1, 0, 1, 2))
    return ((21 * (b + c) - 5 * (a + d) + 16) >> 5).clip(0, 255)


def filled_halves(width, values):
    """A random reference and its half-pixel planes, made in two bands."""
    luma = new_picture(Layout(width, 64), False).planes[0]
    luma.reference[:] = np.random.default_rng(0).choice(values, luma.reference.shape)
    halfpel = np.zeros((3, *luma.reference.shape), np.uint8)
    for top in 32, 0:
        _fill(luma, halfpel, luma.reference.size, top, top + 32)
    return luma, halfpel


@pytest.mark.parametrize("width", [16, 48, 64])
@pytest.mark.parametrize("values", [range(256), (0, 255)])
def test_half_pixel_planes(width, values):
    luma, halfpel = filled_halves(width, values)
    top, left = divmod(luma.origin, luma.stride)
    below = halfway(luma.reference, 0)
    # The diagonal plane is filtered from the one below, so it lacks that one's outermost columns.
    expected = [(halfway(luma.reference, 1), MARGIN), (below, MARGIN), (halfway(below, 1), MARGIN - 2)]
    for found, (plane, reach) in zip(halfpel, expected, strict=True):
        window = np.s_[top - MARGIN : top + 64 + MARGIN, left - reach : left + width + reach]
        assert np.array_equal(found[window], plane[window])


def test_a_quarter_position_lies_midway_between_its_two_halves():
    luma = new_picture(Layout(16, 16), False).planes[0]
    top, left = divmod(luma.origin, luma.stride)
    # Each sample holds its own position in half pixels, as 16 * y + x.
    rows, columns = np.indices(luma.reference.shape)
    luma.reference[:] = (32 * (rows - top + 2) + 2 * (columns - left + 2)) % 256
    halfpel = np.stack([luma.reference + offset for offset in (1, 16, 17)])
    for y, x in np.ndindex(16, 16):
        ends = np.array(
            [divmod(end, 16) for end in _nearest(luma, halfpel, luma.reference.size, x - 8, y - 8)]
        )
        assert ends.sum(axis=0).tolist() == [y, x] and np.ptp(ends, axis=0).max() <= 1
        if x & y & 1:
            assert (ends % 2).sum(axis=1).tolist() == [1, 1]
