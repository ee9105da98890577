import inspect
from fractions import Fraction

import numpy as np
import pytest

import hvqvideo
from hvqvideo import Decoder, Encoder, Frame, UsageError
from hvqvideo.api.plan import make_plan
from hvqvideo.codec.codebook import DEFAULT, PAPER
from hvqvideo.media.format import VideoFormat

NAN, INF = float("nan"), float("inf")


def test_the_public_names():
    errors = ["DamageError", "FormatError", "HvqError", "UsageError", "VersionError"]
    assert set(hvqvideo.__all__) == {
        "Decoder",
        "Encoder",
        "Frame",
        "Receiver",
        "Sender",
        "encode_segments",
        "open",
        "precompile",
        "read",
        "Writer",
        "train",
        *errors,
    }
    assert all(callable(getattr(hvqvideo, name)) for name in hvqvideo.__all__)


def test_from_bgr_to_bytes_and_back(moving_frames):
    image = moving_frames(1)[0].to_bgr()
    [frame] = Decoder().decode(Encoder(96, 64, quality=90).encode(image))
    assert np.abs(frame.to_bgr().astype(int) - image).mean() < 4
    assert (frame.exact, frame.concealed) == (True, 0)


@pytest.mark.parametrize("preset", ["paper", "fast", "medium", "slow"])
@pytest.mark.parametrize("size", [(1, 1), (33, 17)])
def test_the_defaults_work_at_any_size(moving_frames, preset, size):
    encoder, decoder = Encoder(*size, preset=preset), Decoder()
    decoded = [decoder.decode(encoder.encode(frame)) for frame in moving_frames(3, *size)]
    assert [(frame.width, frame.height) for [frame] in decoded] == [size] * 3
    assert decoder.decode(encoder.finish()) == decoder.finish() == [] and decoder.damage is None


def test_the_description_survives(tmp_path, moving_frames):
    image = moving_frames(1)[0].to_bgr()
    encoder = Encoder(np.int64(96), 64, "30000/1001", aspect="12/11")
    first = Frame.from_bgr(image, full_range=True, matrix="bt709", siting="left")
    data = encoder.encode(first) + encoder.encode(image)
    with pytest.raises(UsageError, match="differs from the first frame"):
        encoder.encode(Frame.from_bgr(image))
    (tmp_path / "a.hvq").write_bytes(data + encoder.finish())
    with hvqvideo.open(tmp_path / "a.hvq") as video:
        assert (video.width, video.height, video.fps, video.aspect) == (
            96,
            64,
            Fraction(30000, 1001),
            Fraction(12, 11),
        )
        assert [(each.full_range, each.matrix, each.siting) for each in video] == [
            (True, "bt709", "left")
        ] * 2


def test_strided_and_read_only_arrays_are_taken(moving_frames):
    image = moving_frames(1)[0].to_bgr()
    strided = np.asfortranarray(image)
    strided.flags.writeable = False
    assert Encoder(96, 64).encode(strided) == Encoder(96, 64).encode(image)


@pytest.mark.parametrize(
    "image",
    [np.zeros((64, 96, 2), np.uint8), np.zeros((96, 64, 3), np.uint8), np.zeros((64, 96, 3)), [[0]], None],
)
def test_a_wrong_image_is_refused(image):
    with pytest.raises(UsageError):
        Encoder(96, 64).encode(image)


@pytest.mark.parametrize("name", inspect.signature(Encoder).parameters)
@pytest.mark.parametrize("value", [NAN, INF, -1, 10**400, [], 1j], ids=lambda value: str(value)[:5])
def test_a_wrong_value_is_refused(name, value):
    if (name, value) == ("focus", []):  # No boxes is what a detector gives when it finds nothing.
        value = [[]] * 2 + [[1]]
    with pytest.raises(UsageError):
        Encoder(**{"width": 96, "height": 64, "packets": True, name: value})


@pytest.mark.parametrize(
    "options",
    [
        {"bpp": 1, "quality": 50},
        {"quality": 50, "buffer": 2},
        {"buffer": 0.5},
        {"max_packet": 63},
        {"bitrate": "3x"},
    ],
)
def test_other_wrong_options_are_refused(options):
    with pytest.raises(UsageError):
        Encoder(96, 64, **options)


@pytest.mark.parametrize("buffer", [1, 4096])
def test_the_largest_target_works(moving_frames, buffer):
    encoder, decoder = Encoder(96, 64, bits_per_frame=10**9, buffer=buffer), Decoder()
    for frame in moving_frames(3):
        [decoded] = decoder.decode(encoder.encode(frame))
        assert np.abs(decoded.y.astype(int) - frame.y).mean() < 2


@pytest.mark.parametrize("packets", [False, True])
def test_a_small_target_is_refused_naming_the_smallest_that_works(moving_frames, packets):
    with pytest.raises(UsageError, match="smallest that works") as refusal:
        Encoder(96, 64, bpp=0, packets=packets)
    bits, bpp, bitrate = (
        word for word in str(refusal.value).replace("(", "").strip(")").split() if word[0].isdigit()
    )
    with pytest.raises(UsageError):
        Encoder(96, 64, bits_per_frame=int(bits) - 1, packets=packets)
    for target in {"bits_per_frame": int(bits)}, {"bpp": float(bpp)}, {"bitrate": bitrate, "buffer": 1}:
        encoder = Encoder(96, 64, packets=packets, **target)
        coded = [
            b"".join(encoder.encode_packets(f)) if packets else encoder.encode(f) for f in moving_frames(4)
        ]
        assert 8 * max(map(len, coded[1:])) <= int(bits)


def test_the_budget_changes_on_any_frame_and_a_refresh_stays_under_it(moving_frames):
    encoder, decoder = Encoder(96, 64, max_packet=64), Decoder()
    for number, frame in enumerate(moving_frames(12)):
        budget = (400, 3000, 1000)[number % 3]
        encoder.set_rate(bitrate=25 * budget)
        if number == 8:
            encoder.request_refresh()
        packets = encoder.encode_packets(frame)
        assert max(map(len, packets)) <= 64 and 8 * sum(map(len, packets)) <= budget
        if number > 3:
            [decoded] = [each for packet in packets for each in decoder.decode_packet(packet)]
            assert decoded.exact == (number >= 8)


def test_calls_out_of_turn_are_refused(moving_frames):
    [frame], encoder = moving_frames(1), Encoder(96, 64)
    encoder.finish()
    clockless = Encoder(96, 64, packets=True)
    calls = [
        (lambda: encoder.encode(frame), "finished"),
        (lambda: Encoder(96, 64).encode_packets(frame), "packets=True"),
        (lambda: Encoder(96, 64, packets=True).encode(frame), "encode_packets"),
        (lambda: Encoder(96, 64, key=bytes(32)), "packets=True"),
        (lambda: [clockless.encode_packets(frame), clockless.poll(0)], "give the time"),
        (lambda: Encoder(96, 64).set_rate(), "needs one of"),
        (lambda: Encoder(96, 64).set_rate(bpp=1e-5), "smallest"),
    ]
    for call, cause in calls:
        with pytest.raises(UsageError, match=cause):
            call()


@pytest.mark.parametrize(
    ("options", "frame_bits", "buffer", "keyint", "refresh"),
    [
        ({}, 2500, 25, 250, 0),
        ({"bitrate": "0.1M"}, 4000, 25, 250, 0),
        ({"bpp": 0.5}, 5000, 1, 0, 250),
        ({"bits_per_frame": 900, "buffer": 10}, 900, 10, 250, 0),
        ({"bpp": 0.5, "keyint": 0}, 5000, 1, 0, 0),
        ({"bpp": 0.5, "refresh": 0}, 5000, 1, 250, 0),
        ({"refresh": 30}, 2500, 25, 0, 30),
        ({"packets": True}, 2500, 1, 0, 50),
        ({"packets": True, "expect_loss": 5}, 2500, 1, 0, 100),
        ({"max_packet": 100, "bitrate": "100k"}, 4000, 1, 0, 50),
        ({"preset": "paper", "bpp": 0.5}, 5000, 1, 1, 0),
    ],
)
def test_defaults(options, frame_bits, buffer, keyint, refresh):
    plan = make_plan(VideoFormat(100, 100), **options)
    settings = plan.settings
    assert (settings.rate.frame_bits, settings.rate.buffer_frames) == (frame_bits, buffer)
    assert (settings.keyint, settings.refresh) == (keyint, refresh)
    assert plan.codebook.builtin_number == (PAPER if "preset" in options else DEFAULT)
