import dataclasses

import numpy as np
import pytest

from hvqvideo.codec.codebook import PAPER, builtin
from hvqvideo.plots.canvas import INK, blank, draw_number, false_colour
from hvqvideo.plots.maps import draw_frequency, draw_partition
from hvqvideo.plots.sheet import decoded_patches, draw_sheet

MAP = np.s_[44:1068, 44:1068]


def test_numbers_are_legible():
    image = blank(10, 14)
    draw_number(image, 47, 7, 5)
    rows = ["".join(" #"[tuple(pixel) == INK] for pixel in row) for row in image[::2, ::2]]
    assert rows == ["# # ###", "# #   #", "###   #", "  #   #", "  #   #"]


@pytest.mark.parametrize(("level", "first", "zoom"), [(0, 64, 8), (1, 0, 4)])
def test_the_first_input_grows_to_the_right_and_the_second_upward(level, first, zoom):
    frequency = np.zeros((256, 256), np.int64)
    frequency[190, 66] = 1000
    rows, columns = np.nonzero((draw_frequency(frequency, level)[MAP] == false_colour(1.0)).all(axis=2))
    assert (set(first + columns // zoom), set(first + (1023 - rows) // zoom)) == ({66}, {190})


def test_a_partition_shows_its_cut():
    frequency = np.zeros((256, 256), np.int64)
    frequency[100, [20, 80]] = 5
    is_cut = (draw_partition(frequency, 1, 1)[MAP] == 255).all(axis=(0, 2))
    assert np.flatnonzero(is_cut).tolist() == [202, 203, 204, 205]  # Between inputs 50 and 51.


def test_entries_run_down_the_columns():
    patches = np.zeros((128, 4, 4))
    patches[8 * 2 + 5] = 10
    rows, columns = np.nonzero(draw_sheet(patches)[..., 0] == 145)
    assert (len(rows), set((rows - 20) // 36), set(columns // 36)) == (32 * 32, {5}, {2})


@pytest.mark.parametrize("level", [1, 2, 3])
def test_stored_patches_are_shown_in_place_of_doubled_ones(level):
    stored = np.tile(np.repeat([1, 2, 3], [64, 256, 1024]).astype(np.int8), (1, 512, 1))
    patches = decoded_patches(dataclasses.replace(builtin(PAPER), patches=stored), 0, level)
    assert np.array_equal(patches, np.full((512, 4 << level, 4 << level), level))
