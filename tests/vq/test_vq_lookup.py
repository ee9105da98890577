"""From pixels to an index: patches, normalisation, the cascade, its frequencies and the shortlist."""

import numpy as np
import pytest

from hvqvideo.jit import U8, entry
from hvqvideo.vq.cascade import look_up_all
from hvqvideo.vq.entries import as_shapes
from hvqvideo.vq.frequency import co_occurrence, patches_at_all_origins
from hvqvideo.vq.neighbours import GROUP, Searcher, best_neighbour, fill_searcher
from hvqvideo.vq.normalise import normalise_all


def pairs_at(level, inner, normals):
    """The first and second inputs of a level's lookups: side by side at even levels, stacked at odd ones."""
    grid = normals.reshape(-1, 4, 4)
    if level:
        first, second = pairs_at(level - 1, inner, normals)
        grid = inner[level - 1][second, first]
    return (grid[:, ::2], grid[:, 1::2]) if level % 2 else (grid[:, :, ::2], grid[:, :, 1::2])


@entry
def search(searcher: Searcher, index: int, pixels: U8) -> int:
    return best_neighbour(searcher, index, pixels)


def test_patches_come_from_all_origins(plane):
    expected = [32 * plane[y : y + 4, x : x + 4].ravel().astype(int) for y in range(3) for x in range(4)]
    assert np.array_equal(patches_at_all_origins(plane[:6, :7]), expected)
    assert patches_at_all_origins(plane[:3]).shape == (0, 16)


def test_normalise_equals_its_twin(rng):
    extreme = rng.choice([0, 255 * 32], (500, 16))
    patches = np.concatenate(
        [rng.integers(0, 255 * 32, (500, 16)), rng.integers(-40, 40, (500, 16)), extreme]
    )
    detail = patches - np.floor(patches.mean(axis=1, keepdims=True) + 0.5)
    exact = 128 + 64 * detail / np.maximum(np.linalg.norm(detail, axis=1, keepdims=True), 1)
    assert np.abs(normalise_all(patches.astype(np.int16)) - exact).max() <= 0.5001


def test_normalise_takes_out_brightness_and_contrast(rng):
    patches = 32 * rng.integers(0, 50, (200, 16), np.int16)
    assert np.array_equal(normalise_all(patches), normalise_all(4 * patches + 1000))


def test_a_flat_patch_becomes_grey_and_a_lone_pixel_spans_66_to_190():
    lone = 255 * 32 * np.eye(16, dtype=np.int16)
    assert (normalise_all(np.full((1, 16), 777, np.int16)) == 128).all()
    assert (normalise_all(-lone).min(), normalise_all(lone).max()) == (66, 190)


def test_the_cascade_equals_its_twin(random_tables, rng):
    normals = rng.integers(0, 256, (2000, 16), np.uint8)
    first, second = pairs_at(3, random_tables.inner, normals)
    assert np.array_equal(look_up_all(random_tables, normals), random_tables.last[second, first].ravel())


@pytest.mark.parametrize("level", range(4))
def test_co_occurrence_equals_its_twin(level, random_tables, normals):
    first, second = pairs_at(level, random_tables.inner, normals)
    expected = np.zeros((256, 256), np.int64)
    np.add.at(expected, (second, first), 1)
    assert expected.sum() == len(normals) * 8 >> level
    assert np.array_equal(co_occurrence(level, random_tables.inner, np.array_split(normals, 3)), expected)


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize("groups", [1, 2, 4])
def test_the_shortlist_finds_the_best_of_an_entrys_nearest_neighbours(
    groups, signed, random_tables, normals, rng
):
    shapes, searcher = as_shapes(rng.normal(size=(64, 16))), Searcher()
    fill_searcher(searcher, random_tables, shapes, groups, signed)

    def scores(vector):
        products = shapes.astype(int) @ vector
        return np.abs(products) if signed else products

    for pixels, index in zip(normals[::50], rng.integers(64, size=len(normals)), strict=False):
        nearest = np.argsort(-scores(shapes[index]), kind="stable")[: groups * GROUP]
        found = search(searcher, index, pixels)
        assert found in nearest
        assert (
            scores(pixels)[found] >= scores(pixels)[nearest].max() - 3
        )  # Two bits give way to the lane number.
