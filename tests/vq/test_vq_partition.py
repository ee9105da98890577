from fractions import Fraction

import numpy as np
import pytest

from hvqvideo.vq.partition import partition


def codes_of(rows, bits):
    return partition(np.array(rows, np.int64), bits).tolist()


def mean_and_variance(weights):
    weights = [int(weight) for weight in weights] if weights.any() else [1] * len(weights)
    mean, square = (
        Fraction(sum(w * at**power for at, w in enumerate(weights)), sum(weights)) for power in (1, 2)
    )
    return mean, square - mean**2


def plain_partition(frequency, bits):
    """The paper's four steps, in exact arithmetic."""
    if bits == 0 or frequency.size == 1:
        return np.zeros(frequency.shape, int)
    axes = [axis for axis in (1, 0) if frequency.shape[axis] > 1]
    spreads = {axis: mean_and_variance(frequency.sum(axis=1 - axis)) for axis in axes}
    axis = max(axes, key=lambda axis: spreads[axis][1])
    lower, higher = np.split(frequency, [min(int(spreads[axis][0]) + 1, frequency.shape[axis] - 1)], axis)
    halves = plain_partition(lower, bits - 1), plain_partition(higher, bits - 1) + 2 ** (bits - 1)
    return np.concatenate(halves, axis)


def test_the_higher_side_gets_1():
    assert codes_of([[1, 1, 1, 1]], 1) == [[0, 0, 1, 1]]
    assert codes_of([[1], [1]], 1) == [[0], [1]]


def test_the_cut_goes_through_the_mean_not_the_middle():
    assert codes_of([[0, 0, 0, 0, 1, 0, 3, 0]], 1) == [[0, 0, 0, 0, 0, 0, 1, 1]]


def test_the_first_cut_is_across_the_greater_variance_and_gives_the_top_bit():
    assert codes_of([[1, 0, 1], [1, 0, 1]], 2) == [[0b00, 0b00, 0b10], [0b01, 0b01, 0b11]]
    assert codes_of([[1, 1], [0, 0], [1, 1]], 2) == [[0b00, 0b01], [0b00, 0b01], [0b10, 0b11]]


def test_variance_not_width_chooses_the_axis():
    assert codes_of([[0, 5, 0, 0], [0, 5, 0, 0]], 1) == [[0, 0, 0, 0], [1, 1, 1, 1]]


def test_an_empty_region_is_cut_evenly():
    assert codes_of(np.zeros((4, 4)), 2) == [[0, 0, 2, 2], [0, 0, 2, 2], [1, 1, 3, 3], [1, 1, 3, 3]]


def test_a_single_cell_leaves_its_remaining_bits_0():
    assert codes_of([[9]], 8) == [[0]]
    assert codes_of([[1, 1]], 3) == [[0b000, 0b100]]


def test_weight_in_the_last_cell_alone_still_leaves_a_cell_on_each_side():
    assert codes_of([[0, 0, 7]], 1) == [[0, 0, 1]]


@pytest.mark.parametrize(
    ("side", "bits", "filled"), [(256, 8, 1), (64, 12, 1), (37, 6, 0.2), (256, 5, 0.001)]
)
def test_partition_equals_its_twin(side, bits, filled):
    rng = np.random.default_rng(side)
    frequency = rng.integers(1, 10**6, (side, side)) * (rng.random((side, side)) < filled)
    assert np.array_equal(partition(frequency, bits), plain_partition(frequency, bits))


def test_the_lowest_and_highest_codes_lie_in_opposite_corners():
    codes = partition(np.random.default_rng(0).integers(1, 100, (256, 256)), 8)
    assert (codes[0, 0], codes[-1, -1], len(np.unique(codes))) == (0, 255, 256)
