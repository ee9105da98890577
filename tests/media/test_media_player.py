from fractions import Fraction

import numpy as np
import pytest

from hvqvideo.media.format import VideoFormat
from hvqvideo.media.show.overlay import LEAF_COLOURS, draw_bit_rate, draw_quadtree
from hvqvideo.media.show.player import Player
from hvqvideo.media.show.window import QUIT, picture_size


class Stage:
    """A clip, a window and a clock in one, on simulated time."""

    width, height, fps, aspect = 8, 8, Fraction(10), None

    def __init__(self, count, keys=(), cost=0, **options):
        self.count, self.keys, self.cost = count, list(keys), cost
        self.now, self.fetched, self.captions = 0, [], []
        Player(self, self, clock=lambda: self.now, **options).run()

    def __len__(self):
        return self.count

    def __getitem__(self, number):
        self.now += self.cost
        self.fetched.append(number)

    def bits(self, number):
        return 1000

    def leaves(self, number):
        return np.array([[0, 0, 8, 2]])

    def render(self, frame):
        return np.zeros((8, 8, 3), np.uint8)

    def show_rgb(self, image, caption):
        self.captions.append(caption)

    def poll(self, seconds):
        self.now += max(seconds, 0.001)
        return self.keys.pop(0) if self.keys else None


def test_every_frame_gets_its_time_and_then_it_exits():
    stage = Stage(20)
    assert stage.fetched == list(range(20))
    assert stage.now == pytest.approx(2, abs=0.01)


def test_a_slow_clip_drops_frames_and_does_not_drift():
    stage = Stage(100, cost=0.25)
    assert len(stage.fetched) < 45 and stage.fetched[-1] == 99
    assert stage.now == pytest.approx(10, abs=0.8)


def test_pause_holds_and_resumes_without_a_jump():
    assert Stage(3, [" ", *[None] * 100, QUIT]).fetched == [0]
    assert Stage(3, [" ", *[None] * 100, " "]).fetched == [0, 1, 2]


def test_step_and_seek():
    keys = [",", ".", ".", ",", "right", "up", "left", "down", "end", ".", "home", QUIT]
    assert Stage(1000, keys).fetched == [0, 1, 2, 1, 51, 651, 601, 1, 999, 0]


def test_loop():
    assert Stage(3, ["l", *[None] * 30, QUIT]).fetched[:7] == [0, 1, 2, 0, 1, 2, 0]


def test_the_overlay_toggles():
    assert Stage(9, [" ", "o", "o", QUIT]).captions[1:] == [
        "frame 0 of 9   paused",
        "frame 0 of 9   1000 bits   10 kbit/s   paused",
        "frame 0 of 9   paused",
    ]


def test_quadtree_lines():
    image = np.zeros((6, 12, 3), np.uint8)
    draw_quadtree(image, np.array([[0, 0, 4, 1], [4, 4, 4, 2]], np.uint8), scale=(2, 1))
    expected = np.zeros_like(image)
    expected[0, :8] = expected[:4, 0] = LEAF_COLOURS[1]
    expected[4, 8:] = expected[4:, 8] = LEAF_COLOURS[2]
    assert np.array_equal(image, expected)


def test_bars_are_in_proportion():
    image = np.zeros((60, 60, 3), np.uint8)
    draw_bit_rate(image, [100, 50])
    assert image.any(axis=2).sum(axis=0)[-3:].tolist() == [0, 10, 5]


@pytest.mark.parametrize(("aspect", "size"), [(None, (720, 480)), ("32/27", (853, 480)), ("8/9", (720, 540))])
def test_the_picture_has_its_true_shape(aspect, size):
    assert picture_size(VideoFormat(720, 480, aspect=aspect and Fraction(aspect))) == size
