"""Pictures and motion that strain the arithmetic and the borders. These also run with bounds checks on."""

import pytest
from scenes import EXTREME_SIZE, EXTREMES, Loop, noise, pan, psnr

from hvqvideo.codec.encode.presets import PRESETS
from hvqvideo.codec.encode.settings import Bitrate, Quality

pytestmark = pytest.mark.parametrize("preset", PRESETS)


@pytest.mark.parametrize("name", EXTREMES)
def test_extreme_pictures_at_both_ends_of_the_quality_scale(preset, name):
    frames = EXTREMES[name]
    worst, best = (Loop(*EXTREME_SIZE, Quality(quality), preset).run(frames) for quality in (0, 100))
    # On black and white, plain grey scores 6 dB and unrelated noise 3. Sums that wrapped would score less.
    for frame, coarse, fine in zip(frames, worst.shown, best.shown, strict=True):
        # At the coarsest quality, a predicted frame may leave much of the frame before.
        assert psnr(fine, frame) > 5 and psnr(coarse, frame) > (5 if frame is frames[0] else 3)
        assert psnr(fine, frame) >= psnr(coarse, frame)


@pytest.mark.parametrize("size", [(1, 1), (17, 33), (97, 65)])
@pytest.mark.parametrize("more", [{}, {"refresh": 3}, {"refresh": 2, "max_packet": 40}])
def test_motion_far_across_every_border(preset, size, more):
    loop = Loop(*size, Bitrate(9000), preset, **more)
    for dx, dy in (29, 0), (-29, 3), (0, 23), (5, -23), (45, 45), (-45, -45):
        loop.run(pan(*size, 4, dx, dy))
    assert 8 * max(loop.sizes) <= 9000


@pytest.mark.parametrize("rate", [Quality(100), Bitrate(3000)])
def test_several_bands_of_the_costliest_picture(preset, rate):
    loop = Loop(33, 4097, rate, preset, threads=2).run(noise(33, 4097, 1, (0, 255)))
    assert len(loop.layout.bands) == 2
    assert (8 * loop.sizes[0] <= 3000) == isinstance(rate, Bitrate)
