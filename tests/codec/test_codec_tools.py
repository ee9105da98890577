"""What each of format 2's tools is for, seen from outside."""

import multiprocessing

import numpy as np
import pytest
from scenes import Loop, flat, pan, psnr, same, view

import hvqvideo
from hvqvideo import Encoder, Frame
from hvqvideo.codec.encode.settings import Bitrate, Quality

SIZE = 352, 288
BOX = X, Y, WIDTH, HEIGHT = 120, 90, 112, 90  # a tenth of the picture


def inside_box(plane):
    return [plane[Y : Y + HEIGHT, X : X + WIDTH]]


def box_psnr(frames, focus=None, **options):
    """Over the later frames, under a strict cap that must be kept."""
    encoder, scores = Encoder(*SIZE, bits_per_frame=20_000, threads=1, **options), []
    for number, planes in enumerate(frames):
        if focus:
            focus(encoder, number)
        assert (
            8 * len(encoder.encode(Frame(*planes))) <= 20_000 or number == 0
        )  # The first has the file's header.
        scores.append(psnr(inside_box(encoder.decoded().y), inside_box(planes[0])))
    return np.mean(scores[-10:])


def shimmering(count):
    """A pan that never quite repeats, so that every tile always wants bits."""
    return [
        (y // 2 + view(*SIZE, 300 - n, 2 * n)[0] // 2, u, v)
        for n, (y, u, v) in enumerate(pan(*SIZE, count, 1, 0))
    ]


def weight_map():
    weights = np.zeros(SIZE[::-1])
    inside_box(weights)[0][:] = 1
    return weights[::2, ::2]


FOCUSES = {
    "box": lambda encoder, number: encoder.set_focus(BOX),
    "map": lambda encoder, number: encoder.set_focus(weights=weight_map()),
    "moved in mid-stream": lambda encoder, number: encoder.set_focus([BOX if number > 8 else (0, 0, 99, 99)]),
}


@pytest.mark.parametrize("preset", ["fast", "medium"])
@pytest.mark.parametrize("way", FOCUSES)
def test_a_tenth_of_the_picture_in_focus_gains_3_db_under_the_same_cap(preset, way):
    frames = shimmering(25)
    assert box_psnr(frames, FOCUSES[way], preset=preset) > box_psnr(frames, preset=preset) + 3


def test_a_focus_that_is_lifted_leaves_the_picture_even():
    frames = shimmering(30)
    lifted = box_psnr(frames, lambda encoder, number: encoder.set_focus(BOX if number < 5 else None))
    assert lifted == pytest.approx(box_psnr(frames), abs=0.5)


@pytest.mark.parametrize("fps", [10, 25, 60])
def test_moving_video_returns_within_half_a_second_of_damage(fps):
    frames = pan(96, 64, 2 * fps)
    encoder = Encoder(96, 64, fps, quality=70, keyint=0)
    parts = [encoder.encode(Frame(*planes)) for planes in frames]
    for at in (1, fps // 2, fps // 2 + 1):
        damaged = parts[at][:-1] + bytes([parts[at][-1] ^ 1])
        decoder, shown = hvqvideo.Decoder(), []
        for part in [*parts[:at], damaged, *parts[at + 1 :]]:
            shown += decoder.decode(part)
        concealed = [number for number, frame in enumerate(shown) if frame.concealed]
        assert concealed[0] == at and concealed[-1] < at + fps / 2 and len(shown) == len(frames)
        assert not np.array_equal(shown[at + fps // 2].y, shown[at + fps // 2 + 1].y)


@pytest.mark.parametrize("preset", ["medium", "slow"])
def test_a_background_that_was_covered_comes_back_for_few_bits(preset):
    still = view(176, 144)
    covered = [(still[0].copy(), *still[1:]) for _ in range(30)]
    for number, (y, _, _) in enumerate(covered):  # What stands still would join the background.
        y[32:96, 64:128] = view(64, 64, 200 + 3 * number, 20)[0]
    frames = [still] * 26 + covered + [still]
    new, old = (Loop(176, 144, Quality(70), preset, version=version).run(frames) for version in (2, 1))
    assert new.keys == old.keys == [0]
    assert new.sizes[-1] < old.sizes[-1] / 5 and psnr(new.shown[-1], still) > psnr(old.shown[-1], still)


@pytest.mark.parametrize("preset", ["fast", "medium"])
@pytest.mark.parametrize("jump", [-57, 23, 90])
def test_a_page_that_jumps_is_followed(preset, jump):
    rng, page = np.random.default_rng(0), np.full((900, SIZE[0]), 235, np.uint8)
    for top in np.cumsum(rng.integers(11, 20, 44)):
        length = rng.integers(60, SIZE[0])
        page[top : top + 8, :length] = rng.choice([16, 235], (8, length))
    frames = [(page[top : top + SIZE[1]], *flat(*SIZE, 128)[1:]) for top in (200, 200, 200, 200 + jump)]
    loop = Loop(*SIZE, Quality(75), preset).run(frames)
    assert loop.keys == [0] and loop.sizes[-1] < loop.sizes[0] * (0.1 + abs(jump) / SIZE[1])


def test_the_output_filter_brings_a_coarse_picture_closer():
    rows, columns = np.indices(SIZE[::-1])
    rings = [
        (np.hypot(rows - 140, columns - 170 - n) // 23 % 2 * 120 + 60).astype(np.uint8) for n in range(9)
    ]
    frames = [(y, *flat(*SIZE, 128)[1:]) for y in rings]
    loop = Loop(*SIZE, Bitrate(8000, 25)).run(frames)
    finish = loop.encoder.reconstruction.finish
    assert finish.denoise > 0
    finish.denoise = 0
    assert psnr(loop.shown[-1], frames[-1]) > psnr(loop.encoder.reconstruction.planes(), frames[-1]) + 0.2


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="there is no fork here")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_coder_made_before_a_fork_works_in_the_child():
    frames, context = pan(513, 481, 4), multiprocessing.get_context("fork")
    loop, (ours, theirs) = Loop(513, 481, Quality(60), threads=2).run(frames[:2]), context.Pipe()
    child = context.Process(target=lambda: theirs.send(loop.run(frames[2:]).shown[-1]), daemon=True)
    child.start()
    try:
        assert ours.poll(60) and same(ours.recv(), loop.run(frames[2:]).shown[-1])
    finally:
        child.kill()
