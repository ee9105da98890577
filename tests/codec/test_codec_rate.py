"""Budgets are measured on what leaves the public encoder, so all framing counts."""

import re

import numpy as np
import pytest
from scenes import Loop, cuts, flashes, flat, noise, pan

from hvqvideo import Decoder, Encoder, Frame, UsageError
from hvqvideo.codec.encode.presets import PRESETS
from hvqvideo.codec.encode.settings import Bitrate, Quality
from hvqvideo.container.header import header_size

SIZE = 352, 288
SMALL = 96, 80
SCENES = {"noise": noise, "cuts": cuts, "flashes": flashes}

every_preset = pytest.mark.parametrize("preset", PRESETS)


class Meter:
    def __init__(self, size, max_packet=None, **options):
        self.encoder = Encoder(*size, max_packet=max_packet, threads=1, **options)
        self._decoder, self._max_packet, self._started = Decoder(threads=1), max_packet, False

    def bits(self, planes):
        """Of one frame, which must decode at once and exactly."""
        if self._max_packet:
            packets = self.encoder.encode_packets(Frame(*planes))
            assert max(map(len, packets)) <= self._max_packet
            size = sum(map(len, packets))
            frames = [frame for packet in packets for frame in self._decoder.decode_packet(packet)]
        else:
            data = self.encoder.encode(Frame(*planes))
            size, frames = len(data) - (0 if self._started else header_size(data)), self._decoder.decode(data)
        self._started = True
        assert [frame.exact for frame in frames] == [True]
        return 8 * size


def mixture(size):
    return [*cuts(*size, 8), *noise(*size, 3), *[flat(*size, 0)] * 3, *noise(*size, 1), *flashes(*size, 9)]


def least_bits(size, **options):
    with pytest.raises(UsageError, match="too small") as refusal:
        Encoder(*size, bits_per_frame=1, **options)
    return int(re.search(r"(\d+) bits a frame", str(refusal.value))[1])


@every_preset
@pytest.mark.parametrize("max_packet", [None, 1200])
@pytest.mark.parametrize("bpp", [0.03, 0.2, 1])
@pytest.mark.parametrize("scene", SCENES)
def test_a_strict_cap_is_kept_and_used(preset, max_packet, bpp, scene):
    meter, cap = Meter(SIZE, max_packet, preset=preset, bpp=bpp), bpp * SIZE[0] * SIZE[1]
    used = np.array([meter.bits(planes) for planes in SCENES[scene](*SIZE, 12)]) / cap
    assert used.max() <= 1
    assert used.mean() >= 0.95, used.round(2)


@every_preset
@pytest.mark.parametrize("max_packet", [None, 64, 1200])
@pytest.mark.parametrize("size", [(1, 1), SMALL, (33, 4097)])
def test_the_smallest_budget_named_is_met_and_one_bit_less_refused(preset, max_packet, size):
    options, frames = (
        {"preset": preset, "max_packet": max_packet, "refresh": 3},
        [*cuts(*size, 4, every=3), *noise(*size, 2)],
    )
    least = least_bits(size, **options)
    with pytest.raises(UsageError, match=f"{least} bits"):
        Encoder(*size, bits_per_frame=least - 1, **options)
    for cap in least, least + 15, least + 90:
        assert max(map(Meter(size, bits_per_frame=cap, **options).bits, frames)) <= cap


@every_preset
@pytest.mark.parametrize("max_packet", [None, 64, 300])
def test_a_cap_that_changes_on_every_frame_is_kept(preset, max_packet):
    options = {"preset": preset, "max_packet": max_packet, "refresh": 5}
    meter, least, rng = Meter(SMALL, **options), least_bits(SMALL, **options), np.random.default_rng(0)
    for planes in mixture(SMALL) * 3:
        if rng.random() < 0.1:
            meter.encoder.set_rate(**[{"quality": 80}, {"bitrate": "90k"}][rng.integers(2)])
            meter.bits(planes)
        if rng.random() < 0.1:
            meter.encoder.request_refresh()
        cap = least + int(2 ** rng.uniform(-1, 15))
        meter.encoder.set_rate(bits_per_frame=cap)
        assert meter.bits(planes) <= cap


@every_preset
@pytest.mark.parametrize("max_packet", [None, 1200])
def test_a_new_cap_is_used_at_once(preset, max_packet):
    meter, used = Meter(SIZE, max_packet, preset=preset), []
    for number, planes in enumerate(cuts(*SIZE, 20)):
        cap = (6000, 40_000, 12_000)[number // 3 % 3]
        meter.encoder.set_rate(bits_per_frame=cap)
        used.append(meter.bits(planes) / cap)
    assert max(used) <= 1 and np.mean(used) >= 0.95, np.round(used, 2)


@every_preset
@pytest.mark.parametrize("max_packet", [None, 200])
@pytest.mark.parametrize("buffer", [1.5, 2, 25])
@pytest.mark.parametrize("share", [400, 4000])
def test_the_bucket_never_overflows(preset, max_packet, buffer, share):
    meter, level = Meter(SMALL, max_packet, preset=preset, bits_per_frame=share, buffer=buffer, keyint=17), 0
    for planes in mixture(SMALL) * 2:
        level += meter.bits(planes)
        assert level <= buffer * share
        level = max(level - share, 0)


@every_preset
def test_a_bitrate_is_met_within_two_percent(preset):
    meter = Meter((176, 144), preset=preset, bitrate="150k")
    assert np.mean([meter.bits(planes) for planes in pan(176, 144, 300)]) * 25 == pytest.approx(
        150e3, rel=0.02
    )


def test_the_frame_encoder_keeps_its_budget_when_it_refuses_another():
    loop = Loop(*SMALL, Quality(50))
    least = loop.encoder.least_frame_bits
    loop.encoder.set_rate(Bitrate(least))
    with pytest.raises(UsageError, match=str(least)):
        loop.encoder.set_rate(Bitrate(least - 1))
    assert 8 * max(loop.run(mixture(SMALL)).sizes) <= least
