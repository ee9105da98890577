import colour_twins
import numpy as np
import pytest

from hvqvideo.errors import UsageError
from hvqvideo.media.format import MATRICES, SITINGS, VideoFormat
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


@pytest.mark.parametrize("image", [None, zeros(4), zeros(4, 4, 2), zeros(0, 4, 3), np.zeros((4, 4, 3))])
def test_wrong_images(image):
    with pytest.raises(UsageError, match="height, width, 3"):
        Frame.from_bgr(image)


def planes(frame):
    return frame.y, frame.u, frame.v


@pytest.mark.parametrize("matrix", MATRICES)
@pytest.mark.parametrize("siting", SITINGS)
@pytest.mark.parametrize("full_range", [False, True])
def test_the_kernels_are_within_a_level_of_their_twins(random_frames, matrix, siting, full_range):
    rng, colour = np.random.default_rng(0), (full_range, matrix, siting)
    for width, height in (1, 1), (2, 5), (31, 2), (32, 3), (33, 4), (34, 1), (97, 9), (200, 30):
        noise = rng.integers(0, 256, (height, width, 3), np.uint8)
        for rgb in noise, (noise >> 7) * 255, (noise[:1, :1] >> 7) * np.full_like(noise, 255):
            frame = Frame.from_rgb(rgb, full_range=full_range, matrix=matrix, siting=siting)
            for plane, twin in zip(planes(frame), colour_twins.rgb_to_yuv(rgb, *colour), strict=True):
                assert abs(plane.astype(int) - twin).max() <= 1
        [frame] = random_frames(
            VideoFormat(width, height, siting=siting, full_range=full_range, matrix=matrix), 1
        )
        error = frame.to_bgr().astype(int) - colour_twins.yuv_to_rgb(*planes(frame), *colour, bgr=True)
        assert abs(error).max() <= 1
    assert abs(error.mean()) < 0.03


@pytest.mark.parametrize("width", [5, 70])
def test_grey_four_channels_and_views(pixels, width):
    bgra = np.random.default_rng(0).integers(0, 256, (9, width, 4), np.uint8)
    bgr, grey = bgra[..., :3].copy(), bgra[..., 0]
    same = [bgra, bgra[..., :3], bgr[..., ::-1].copy()[..., ::-1], np.asfortranarray(bgr)]
    assert pixels(map(Frame.from_bgr, same)) == pixels([Frame.from_rgb(bgr[..., ::-1])]) * 4
    greys = [Frame.from_bgr(image) for image in (grey, grey[..., None], np.dstack([grey] * 3))]
    assert len(set(pixels(greys))) == 1 and (greys[0].u == 128).all() and (greys[0].v == 128).all()
    assert np.array_equal(Frame.from_bgr(grey, full_range=True).y, grey)


@pytest.mark.parametrize("size", [(64, 48), (33, 17)])
@pytest.mark.parametrize(
    ("layout", "name"),
    [("nv12", "nv12"), ("nv21", "nv21"), ("I420", "yuv420p"), ("yuyv", "yuyv422"), ("uyvy", "uyvy422")],
)
def test_camera_buffers_as_ffmpeg_lays_them_out(tmp_path, ffmpeg, layout, name, size):
    y, x = np.mgrid[: size[1], : size[0]].astype(np.uint8)
    source = Frame(x * 3 + y, 60 + x[::2, ::2], 200 - y[::2, ::2])
    (tmp_path / "a.yuv").write_bytes(b"".join(plane.tobytes() for plane in planes(source)))
    data = bytearray(ffmpeg(f"-s {size[0]}x{size[1]} -i a.yuv -pix_fmt {name} -f rawvideo -"))
    frame = Frame.from_buffer(data, layout, *size)
    data[:] = bytes(len(data))
    for plane, expected in zip(planes(frame), planes(source), strict=True):
        assert abs(plane.astype(int) - expected).max() <= ("422" in name)


def test_padded_buffers():
    rows = np.arange(48, dtype=np.uint8).reshape(6, 8)
    assert Frame.from_buffer(rows, "nv12", 4, 4, stride=8).v.tolist() == [[33, 35], [41, 43]]
    assert Frame.from_buffer(rows, "yv12", 4, 4, stride=8).v.tolist() == [[32, 33], [36, 37]]
    assert Frame.from_buffer(rows, "yuyv", 2, 6, stride=8).v.tolist() == [[7], [23], [39]]
    assert Frame.from_buffer(zeros(1080, 1280), "nv12", 1280, 720).matrix == "bt709"
    for arguments in (
        (rows, "nv12", 4, 4),
        (rows, "rgb", 4, 4),
        ("text", "nv12", 2, 2),
        (rows * 1.0, "nv12", 8, 4),
    ):
        with pytest.raises(UsageError):
            Frame.from_buffer(*arguments)
