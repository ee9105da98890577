from itertools import product

import numpy as np
import pytest
from scenes import EXTREME_SIZE, EXTREMES, Loop, cuts, pan, psnr, same, view

from hvqvideo import Decoder, Encoder, Frame
from hvqvideo.codec.encode.presets import PRESETS
from hvqvideo.codec.encode.settings import Bitrate, Quality

SIZE = 176, 144
PERIOD = 7
DIRECTIONS = [step for step in product((-13, 0, 13), repeat=2) if any(step)]

predicting_presets = pytest.mark.parametrize("preset", ["fast", "medium", "slow"])


@predicting_presets
@pytest.mark.parametrize("buffer", [1, 25])
def test_a_still_scene_sharpens_and_then_costs_almost_nothing(preset, buffer):
    still = view(*SIZE)
    loop = Loop(*SIZE, Bitrate(6000, buffer), preset).run([still] * 120)
    quality = [psnr(shown, still) for shown in loop.shown]
    assert quality[-1] > max(quality[0] + 6, 44) and np.diff(quality).min() > -0.1
    assert 8 * np.mean(loop.sizes[-20:]) < 0.05 * 6000


@predicting_presets
@pytest.mark.parametrize("quality", [20, 60, 90, 100])
def test_a_still_scene_at_constant_quality_costs_almost_nothing(preset, quality):
    loop = Loop(*SIZE, Quality(quality), preset).run([view(*SIZE)] * 23)
    assert max(loop.sizes[13:]) <= 16  # The first snapshot may sharpen it.


@predicting_presets
@pytest.mark.parametrize("rate", [Quality(60), Bitrate(8000), Bitrate(8000, 25)])
def test_cuts_give_key_frames_and_pans_do_not(preset, rate):
    assert Loop(*SIZE, rate, preset).run(cuts(*SIZE, 24, every=6)).keys == [0, 6, 12, 18]
    assert Loop(*SIZE, rate, preset).run(pan(*SIZE, 24, 9, -5)).keys == [0]


def test_the_key_interval_counts_from_a_requested_key_frame():
    frames = pan(*SIZE, 20)
    loop = Loop(*SIZE, Quality(50), keyint=6).run(frames[:8])
    loop.encoder.request_key_frame()
    assert loop.run(frames[8:]).keys == [0, 6, 8, 14]


@pytest.mark.parametrize("preset", PRESETS)
def test_quality_and_size_rise_with_the_setting(preset):
    frames = pan(*SIZE, 5)
    loops = [Loop(*SIZE, Quality(quality), preset).run(frames) for quality in range(0, 101, 10)]
    scores = [np.mean(list(map(psnr, loop.shown, frames))) for loop in loops]
    # The paper's codec reaches a ceiling, where every leaf is 4x4.
    rising = slice(8 if preset == "paper" else None)
    assert (np.diff(scores[rising]) > 0).all() and np.diff(scores).min() > -0.05, scores
    assert (np.diff([sum(loop.sizes) for loop in loops]) > 0).all()
    assert preset == "paper" or scores[-1] >= 44


@predicting_presets
def test_quality_100_is_faithful_to_extreme_pictures(preset):
    scores = {
        name: min(map(psnr, Loop(*EXTREME_SIZE, Quality(100), preset).run(frames).shown, frames))
        for name, frames in EXTREMES.items()
    }
    assert not {name: round(score, 1) for name, score in scores.items() if score < 40}


def receive(packets_by_frame):
    decoder = Decoder(threads=1)
    frames = [
        frame for packets in packets_by_frame for packet in packets for frame in decoder.decode_packet(packet)
    ]
    return frames + decoder.finish()


@predicting_presets
@pytest.mark.parametrize(("dx", "dy"), DIRECTIONS)
def test_refresh_mends_the_picture_within_two_periods(preset, dx, dy):
    encoder = Encoder(150, 120, preset=preset, bpp=0.8, refresh=PERIOD, max_packet=200, threads=1)
    sent = [encoder.encode_packets(Frame(*planes)) for planes in pan(150, 120, 3 * PERIOD + 1, dx, dy)]
    clean = receive(sent)
    # Between them, the directions put each kind of trouble at each point of the sweep.
    for kind, name in enumerate(["late join", "frame lost", "first packet lost", "last packet lost"]):
        at = 1 + (DIRECTIONS.index((dx, dy)) + 2 * kind) % PERIOD
        start = [] if name == "late join" else sent[:at]
        remains, after = [sent[at], [], sent[at][1:], sent[at][:-1]][kind], sent[at + 1 :]
        shown = receive([*start, remains, *after])[-len(after) :]
        for frame, wanted in zip(shown, clean[at + 1 :], strict=True):
            assert not frame.exact or same((frame.y, frame.u, frame.v), (wanted.y, wanted.u, wanted.v)), name
        assert not shown[0].exact, "a key frame hid the loss"
        assert all(frame.exact for frame in shown[2 * PERIOD - 1 :]), name
