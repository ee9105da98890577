"""From patches to tables and entries, at every size."""

import numpy as np
import pytest

from hvqvideo.vq.cascade import Tables, look_up_all
from hvqvideo.vq.construction import paper_tables, refined_inner_tables
from hvqvideo.vq.enlarge import enlarge
from hvqvideo.vq.entries import SHAPE_LENGTH, as_shapes, average_large_patches, average_patches
from hvqvideo.vq.frequency import co_occurrence
from hvqvideo.vq.normalise import normalise_all
from hvqvideo.vq.partition import partition
from hvqvideo.vq.refine import (
    best_match,
    cell_vectors,
    centroids,
    refined_partition,
    split_along_principal_axes,
)


def at_length(vector, length):
    centred = vector - vector.mean()
    return centred * length / np.linalg.norm(centred)


def mean_match(tables, normals):
    shapes = average_patches(tables, [normals], 64)[look_up_all(tables, normals)]
    return (shapes * (normals - 128.0)).sum(axis=1).mean() / (64 * SHAPE_LENGTH)


def test_each_table_partitions_the_frequencies_of_the_tables_below(normals):
    tables = paper_tables(lambda: np.array_split(normals, 2), 6)
    for level, (table, bits) in enumerate(zip([*tables.inner, tables.last], (8, 8, 8, 6), strict=True)):
        assert np.array_equal(table, partition(co_occurrence(level, tables.inner, [normals]), bits))
    assert len(np.unique(look_up_all(tables, normals))) == 64


def refined_tables(batches, index_bits):
    inner, halves = refined_inner_tables(batches, (8, 8, 8))
    last, _ = refined_partition(co_occurrence(3, inner, batches()), halves, 3, index_bits)
    return Tables(inner, last)


def test_refined_tables_match_patches_better_than_the_papers(normals):
    paper, refined = (
        mean_match(build(lambda: [normals], 6), normals) for build in (paper_tables, refined_tables)
    )
    assert 0.6 < paper < refined


def test_an_entry_is_the_average_of_its_patches(random_tables, normals):
    shapes = average_patches(random_tables, np.array_split(normals, 3), 65)
    indices = look_up_all(random_tables, normals)
    expected = [at_length(normals[indices == index].mean(axis=0), SHAPE_LENGTH) for index in range(64)]
    assert np.abs(shapes[:64] - np.array(expected)).max() < 1
    assert not shapes[64].any()


def test_shapes_sum_to_0_and_keep_their_length(rng):
    shapes = as_shapes(np.concatenate([rng.normal(size=(500, 16)), np.eye(16), -np.eye(16)])).astype(int)
    assert not shapes.sum(axis=1).any()
    assert np.abs(np.linalg.norm(shapes, axis=1) - SHAPE_LENGTH).max() < 2


@pytest.mark.parametrize("level", range(4))
def test_enlarging_keeps_mean_contrast_and_likeness(level, rng):
    shapes, scale = rng.normal(size=(20, 16)), 1 << level
    large = enlarge(shapes, level)
    assert np.allclose(large.mean(axis=(1, 2)), shapes.mean(axis=1))
    assert np.allclose(np.einsum("iyx,jyx->ij", large, large), shapes @ shapes.T * scale**2)
    shrunk = large.reshape(-1, 4, scale, 4, scale).mean(axis=(2, 4))
    assert np.corrcoef(shrunk.ravel(), shapes.ravel())[0, 1] > 0.99


def test_a_large_entry_is_the_average_of_its_source_patches_or_else_enlarged(random_tables, plane, rng):
    shapes, plane, sums = as_shapes(rng.normal(size=(64, 16))), plane[:20, :20], {}
    for y, x in np.ndindex(7, 7):
        patch = plane[2 * y : 2 * y + 8, 2 * x : 2 * x + 8]
        shrunk = patch.reshape(4, 2, 4, 2).mean(axis=(1, 3)).reshape(1, 16)
        index = look_up_all(random_tables, normalise_all((32 * shrunk).astype(np.int16)))[0]
        sums[index] = sums.get(index, 0) + (patch - patch.mean()) / max(shrunk.std(), 1)
    expected = enlarge(shapes, 1)
    for index, patch in sums.items():
        expected[index] = at_length(patch, 2 * SHAPE_LENGTH)
    actual = average_large_patches(random_tables, shapes, [plane, plane[:7]], 1)
    assert len(sums) < 64
    assert np.abs(actual - expected.clip(-127, 127)).max() <= 0.5001


@pytest.mark.parametrize(
    ("level", "children", "patch"),
    [
        (0, [[1], [2]], [1, 2]),
        (1, [[1, 2], [3, 4]], [1, 2, 3, 4]),
        (2, [[1, 2, 5, 6], [3, 4, 7, 8]], [*range(1, 9)]),
        (3, [range(1, 9), range(9, 17)], [*range(1, 17)]),
    ],
)
def test_a_cell_lays_out_its_children_row_by_row(level, children, patch):
    assert cell_vectors(np.array(children), level).reshape(2, 2, -1)[1, 0].tolist() == patch


def test_principal_splits_number_a_slanted_line_in_order():
    line = np.outer([3, 0, 2, 1], [1.0, -2.0])
    assert split_along_principal_axes(line, np.ones(4), 2).tolist() == [0, 3, 1, 2]
    assert split_along_principal_axes(line[:1], np.ones(1), 2).tolist() == [0]


def test_centroids_are_weighted_means():
    found = centroids(np.array([[0.0], [4.0], [9.0]]), np.array([3.0, 1.0, 2.0]), np.array([0, 0, 2]), 3)
    assert found.tolist() == [[1], [0], [9]]


def test_best_match_equals_its_twin(rng):
    vectors, entries = rng.integers(-50, 50, (1500, 8)) / 1, rng.integers(-50, 50, (300, 8)) / 1
    assert np.array_equal(
        best_match(vectors, entries), np.square(vectors[:, None] - entries).sum(2).argmin(1)
    )
    assert np.array_equal(
        best_match(vectors, entries, either_sign=True), np.abs(vectors @ entries.T).argmax(1)
    )
