import math

import numpy as np
import pytest
from harness.bd_rate import bd_rate, pchip
from harness.quality import Psnr, check_range, psnr
from harness.scan import plain_scan, vector_scan
from harness.script import BenchmarkError

from hvqvideo.media.frame import Frame
from hvqvideo.vq.entries import as_shapes
from hvqvideo.vq.normalise import normalise_all

CURVE = [(100, 30), (180, 33), (400, 36.5), (1000, 39)]


def flat(y, u=0, v=0):
    return Frame(np.full((4, 4), y, np.uint8), np.full((2, 2), u, np.uint8), np.full((2, 2), v, np.uint8))


def test_pchip_matches_a_worked_example():
    # The secants are 1 and 3, so the slopes are 0, their harmonic mean 1.5, and 4.
    values = pchip(np.array([0.0, 1, 2]), np.array([0.0, 1, 4]), np.array([0, 0.5, 1, 1.5, 2]))
    assert values == pytest.approx([0, 0.5 - 1.5 / 8, 1, 2.5 - 2.5 / 8, 4])


def test_pchip_does_not_overshoot_a_step():
    values = pchip(np.array([0, 3, 3.5, 9]), np.array([0, 0.1, 5, 5.1]), np.linspace(0, 9, 500))
    assert (np.diff(values) > 0).all()


@pytest.mark.parametrize(("factor", "expected"), [(1, 0), (0.5, -50), (3, 200)])
def test_bd_rate_of_a_scaled_curve(factor, expected):
    assert bd_rate(CURVE, [(rate * factor, quality) for rate, quality in CURVE[::-1]]) == pytest.approx(
        expected
    )


def test_bd_rate_averages_log_rate_over_the_shared_range_alone():
    anchor = [(2 ** (quality / 3), quality) for quality in (20, 27, 33, 40)]
    test = [(2 ** (quality / 3 - (quality - 30) / 5), quality) for quality in (30, 36, 50)]
    assert bd_rate(anchor, test) == pytest.approx(-50)


def test_bd_rate_ignores_points_at_which_more_bits_bought_nothing():
    assert bd_rate(CURVE, [*CURVE, (2000, 38.9), (100, 29), (5000, math.inf)]) == pytest.approx(0)


@pytest.mark.parametrize("test", [[(10, 20), (20, 25)], [(200, 34)], [(5, math.inf)]])
def test_bd_rate_is_nan_without_a_shared_range(test):
    assert math.isnan(bd_rate(CURVE, test))


def test_psnr_pools_the_error_over_the_clip():
    found = psnr([flat(10), flat(10, 255)], [flat(10, 255), flat(0)])
    assert found == pytest.approx((10 * math.log10(255**2 / 50), 0, math.inf))


def test_psnr_weights_luma_six_to_one():
    assert Psnr(40, 32, 24).weighted == 37


def test_psnr_refuses_a_missing_frame():
    with pytest.raises(BenchmarkError, match="at frame 1"):
        psnr([flat(1), flat(2)], [flat(1)])


@pytest.mark.parametrize("contrast", [219 / 255, 255 / 219])
def test_the_range_guard_passes_noise_but_not_a_conversion(contrast):
    rng, chroma = np.random.default_rng(0), np.zeros((32, 32), np.uint8)
    luma = rng.uniform(40, 200, (64, 64))
    source, noisy, converted = (
        Frame(y.astype(np.uint8), chroma, chroma)
        for y in (luma, luma + rng.normal(0, 6, luma.shape), luma * contrast)
    )
    check_range(source, noisy, "peer")
    with pytest.raises(BenchmarkError, match="peer changed the range"):
        check_range(source, converted, "peer")


@pytest.mark.parametrize("scan", [plain_scan, vector_scan])
def test_a_scan_finds_the_best_entry(scan):
    rng = np.random.default_rng(0)
    vectors = np.concatenate([rng.integers(0, 8000, (500, 16)), 8000 * np.eye(16), np.zeros((1, 16))])
    shapes, normals = as_shapes(vectors[-256:]), normalise_all(vectors.astype(np.int16))
    assert np.array_equal(scan(shapes, normals), (normals.astype(int) @ shapes.T).argmax(axis=1))
