import numpy as np
import pytest

from hvqvideo.errors import UsageError
from hvqvideo.media.format import MATRICES, SITINGS
from hvqvideo.media.frame import Frame


def zeros(*shape):
    return np.zeros(shape, np.uint8)


@pytest.mark.parametrize(
    ("matrix", "full_range", "red"),
    [
        ("bt601", False, (81, 90, 240)),
        ("bt601", True, (76, 85, 255)),
        ("bt709", False, (63, 102, 240)),
        ("bt2020", False, (74, 97, 240)),
    ],
)
def test_red_has_the_standard_values(matrix, full_range, red):
    frame = Frame.from_bgr(zeros(1, 1, 3) + np.uint8([0, 0, 255]), matrix=matrix, full_range=full_range)
    assert (frame.y.item(), frame.u.item(), frame.v.item()) == red


@pytest.mark.parametrize("matrix", MATRICES)
@pytest.mark.parametrize("siting", SITINGS)
@pytest.mark.parametrize("full_range", [False, True])
def test_a_steep_ramp_survives(matrix, siting, full_range):
    y, x = np.mgrid[:13, :15]
    rgb = np.dstack([x * 17, y * 20, 255 - x * 17]).astype(np.uint8)
    frame = Frame.from_rgb(rgb, matrix=matrix, siting=siting, full_range=full_range)
    assert abs(frame.to_rgb().astype(int) - rgb)[2:-3, 2:-3].max() <= 2
    assert np.array_equal(frame.to_bgr(), frame.to_rgb()[..., ::-1])
    assert frame.to_bgr().flags.c_contiguous


@pytest.mark.parametrize(("siting", "first"), [("center", (12, 12)), ("left", (12, 8)), ("topleft", (8, 8))])
def test_siting_places_the_chroma_samples(siting, first):
    ramp = np.zeros((8, 8, 3), np.uint8)
    ramp[..., 2] = np.arange(8) * 16
    down, across = (
        Frame.from_rgb(image, siting=siting, full_range=True).u[1, 1] for image in (ramp.swapaxes(0, 1), ramp)
    )
    assert (down - 136, across - 136) == first


def test_strided_and_read_only_planes():
    y = np.arange(64, dtype=np.uint8).reshape(8, 8)
    y.flags.writeable = False
    frame = Frame(y, y[::2, ::2], y[:4, :4].T)
    assert frame.y is y
    assert frame.u.flags.c_contiguous and np.array_equal(frame.v, y[:4, :4].T)


@pytest.mark.parametrize(
    "planes",
    [
        (zeros(4, 4), zeros(2, 2), zeros(2, 3)),
        (zeros(5, 5), zeros(2, 2), zeros(2, 2)),
        (zeros(0, 0), zeros(0, 0), zeros(0, 0)),
        (zeros(1, 8193), zeros(1, 4097), zeros(1, 4097)),
        (zeros(2, 2, 1), zeros(1, 1), zeros(1, 1)),
        (np.zeros((2, 2)), zeros(1, 1), zeros(1, 1)),
        ([[0]], zeros(1, 1), zeros(1, 1)),
    ],
)
def test_wrong_planes(planes):
    with pytest.raises(UsageError):
        Frame(*planes)


@pytest.mark.parametrize("image", [None, zeros(4, 4), zeros(4, 4, 4), zeros(0, 4, 3), np.zeros((4, 4, 3))])
def test_wrong_images(image):
    with pytest.raises(UsageError, match="height, width, 3"):
        Frame.from_bgr(image)
