"""The decoder shows the encoder's reconstruction, which `Loop.run` asserts of every frame."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from scenes import Loop, cuts, noise, pan, psnr, view

from hvqvideo.codec.encode.presets import PRESETS
from hvqvideo.codec.encode.settings import Bitrate, Quality

SIZES = [
    (1, 1),
    (2, 2),
    (1, 70),
    (70, 1),
    (3, 5),
    (15, 17),
    (16, 16),
    (31, 33),
    (32, 32),
    (49, 47),
    (130, 66),
]
BANDED = 513, 481

every_preset = pytest.mark.parametrize("preset", PRESETS)


def ways(width, height):
    bits = 400 + 0.3 * width * height
    return [
        (Quality(70), {}),
        (Quality(30), {"keyint": 3, "deblock": False}),
        (Bitrate(bits), {"refresh": 3}),
        (Bitrate(bits, 8), {}),
        (Bitrate(bits), {"refresh": 3, "max_packet": 100}),
    ]


@every_preset
@pytest.mark.parametrize(("width", "height"), SIZES)
def test_every_size_and_kind_of_rate(preset, width, height):
    frames = cuts(width, height, 12, every=9) + noise(width, height, 2)
    loops = [Loop(width, height, rate, preset, **more).run(frames) for rate, more in ways(width, height)]
    assert psnr(loops[0].shown[8], frames[8]) > 24


@every_preset
@pytest.mark.parametrize(("rate", "more"), ways(*BANDED))
def test_several_bands_give_the_same_bytes_for_any_thread_count(preset, rate, more):
    frames = pan(*BANDED, 4, 5, -7)
    first, other = (Loop(*BANDED, rate, preset, threads=count, **more).run(frames) for count in (1, 7))
    assert len(first.layout.bands) == 2
    assert other.coded == first.coded


def test_threads_may_take_unequal_shares_of_the_bands():
    frames = pan(801, 657, 3)
    loops = [Loop(801, 657, Bitrate(90_000), threads=count).run(frames) for count in (1, 2, 3, 4)]
    assert len(loops[0].layout.bands) == 4
    assert all(loop.coded == loops[0].coded for loop in loops)


@every_preset
def test_3000_frames_do_not_drift(preset):
    frames = [view(40, 24, 60 + abs(n % 46 - 23), 100 + abs(n % 26 - 13)) for n in range(598)]
    loop = Loop(40, 24, Quality(60), preset).run(frames[n % 598] for n in range(3001))
    assert loop.keys == (list(range(3001)) if preset == "paper" else [0])
    assert psnr(loop.shown[-1], frames[10]) > psnr(loop.shown[10], frames[10]) - 2


def test_encoders_at_work_together_do_not_disturb_each_other():
    jobs = [(preset, size) for preset in PRESETS for size in [(176, 144), (513, 512)]]

    def encode(job):
        preset, (width, height) = job
        frames = cuts(width, height, 30 if width < 500 else 4)
        return Loop(width, height, Bitrate(0.3 * width * height), preset, threads=2).run(frames).coded

    with ThreadPoolExecutor(len(jobs)) as pool:
        together = list(pool.map(encode, jobs))
    assert together == list(map(encode, jobs))
