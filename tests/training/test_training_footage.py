from contextlib import closing

import numpy as np
import pytest
from scenes import flat, noise, pan, same

from hvqvideo.training.footage import RUN_FRAMES, Footage

RUN_PIXELS = RUN_FRAMES * 32 * 32


def test_short_footage_is_kept_whole_and_no_run_spans_two_clips():
    first, second = noise(33, 35, RUN_FRAMES + 3), pan(64, 32, 2)
    with closing(Footage()) as footage:
        for clip in first, [], second:
            footage.add_clip(clip)
        for _ in range(2):
            runs = list(footage.runs())
            assert list(map(len, runs)) == [RUN_FRAMES, 3, 2]
            assert all(map(same, [frame for run in runs for frame in run], first + second))
        assert footage.pixels == len(first) * 33 * 35 + 2 * 64 * 32


@pytest.mark.parametrize("count", [9, 16, 17, 100])
def test_long_footage_is_thinned_evenly(count):
    with closing(Footage(8 * RUN_PIXELS)) as footage:
        footage.add_clip(flat(32, 32, n // RUN_FRAMES) for n in range(count * RUN_FRAMES))
        kept = [[int(frame[0][0, 0]) for frame in run] for run in footage.runs()]
        assert 4 * RUN_PIXELS <= footage.pixels <= 8 * RUN_PIXELS
    assert kept == [[number] * RUN_FRAMES for number in range(0, count, kept[1][0])]


def test_one_run_is_kept_however_small_the_limit():
    with closing(Footage(1)) as footage:
        footage.add_clip(pan(32, 32, 3 * RUN_FRAMES))
        assert len(footage) == 1


def test_large_frames_are_cropped_alike_in_all_planes():
    _, u, v = noise(1000, 800, 1)[0]
    with closing(Footage()) as footage:
        for _ in range(2):
            footage.add_clip([(u.repeat(2, 0).repeat(2, 1), u, v)])
        crops = [frame for run in footage.runs() for frame in run]
    assert all(y.shape == (704, 704) and np.array_equal(y[::2, ::2], u) for y, u, _ in crops)
    assert not same(*crops)
