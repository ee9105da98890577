"""A user's program, written against release 1's documents: every name, argument and flag that they give.

It must pass unchanged on release 1 and on every later one, so it uses nothing else of this project's tests.
"""

import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import cv2
import numpy as np
import pytest

import hvqvideo
from hvqvideo import DamageError, Decoder, Encoder, FormatError, Frame, HvqError, UsageError, VersionError

WIDTH, HEIGHT, COUNT = 96, 64, 12
SCENE = cv2.resize(np.random.default_rng(0).integers(40, 216, (9, 18, 3), np.uint8), (144, HEIGHT))
IMAGES = [SCENE[:, 2 * shift :][:, :WIDTH] for shift in range(COUNT)]
PATIENCE = 300  # A first run has to compile.


def pixels(frames):
    return [frame.y.tobytes() + frame.u.tobytes() + frame.v.tobytes() for frame in frames]


def error(frames):
    pairs = zip(frames, IMAGES, strict=True)
    return np.mean([np.abs(frame.to_bgr().astype(int) - image) for frame, image in pairs])


def encode(**options):
    encoder = Encoder(WIDTH, HEIGHT, **options)
    return [*map(encoder.encode, IMAGES), encoder.finish()]


def start(*words):
    environment = os.environ | {"PYTHONPATH": str(Path(hvqvideo.__file__).parents[1])}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-m", "hvqvideo", *words], env=environment, **pipes)


def run(line, status=0, input=b""):
    """Its output and its messages."""
    with start(*line.split()) as process:
        output, messages = process.communicate(input, PATIENCE)
    assert process.returncode == status, messages
    return output, messages.decode()


def info(name):
    return json.loads(run(f"info {name} --json")[0])


def read(name):
    with hvqvideo.open(name) as video:
        return list(video)


@pytest.fixture(scope="module", autouse=True)
def folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("program"))
        planes = pixels(map(Frame.from_bgr, IMAGES))
        Path("in.yuv").write_bytes(b"".join(planes))
        Path("in.y4m").write_bytes(b"FRAME\n".join([b"YUV4MPEG2 W96 H64 F25:1 A1:1 C420jpeg\n", *planes]))
        Path("clip.hvq").write_bytes(b"".join(encode(fps="30000/1001", aspect="12/11", quality=70, keyint=5)))
        hvqvideo.train("in.y4m", output="own.hvqc", method="paper", entries=64)
        yield


def test_frames():
    colour = {"full_range": True, "matrix": "bt709", "siting": "left"}
    first = Frame.from_bgr(image=IMAGES[0], **colour)
    others = (
        Frame.from_rgb(image=IMAGES[0][..., ::-1], **colour),
        Frame(y=first.y, u=first.u, v=first.v, **colour),
    )
    for frame in others:
        assert pixels([frame]) == pixels([first]) and (frame.width, frame.height) == (WIDTH, HEIGHT)
        assert (frame.full_range, frame.matrix, frame.siting) == (True, "bt709", "left")
    assert np.array_equal(first.to_rgb(), first.to_bgr()[..., ::-1])
    plain = Frame(first.y[:3, :5], first.u[:2, :3], first.v[:2, :3])
    assert (plain.full_range, plain.matrix, plain.siting) == (False, "bt601", "center")

    sent = Frame.from_bgr(IMAGES[0], matrix="bt2020", siting="topleft")
    [frame] = Decoder().decode(data=Encoder(width=WIDTH, height=HEIGHT).encode(frame=sent))
    assert (frame.matrix, frame.siting, frame.concealed, frame.exact) == ("bt2020", "topleft", 0, True)


@pytest.mark.parametrize(
    "options",
    [
        {"preset": "fast", "bits_per_frame": 6000, "threads": 1},
        {"preset": "medium", "bitrate": "150k", "buffer": 4, "refresh": 4},
        {"preset": "slow", "quality": 70, "keyint": 0, "deblock": False},
        {"preset": "paper", "bpp": 2},
        {"preset": "paper", "bpp": 2, "codebook": "own.hvqc"},
        {"preset": "medium", "quality": 70, "codebook": "own.hvqc"},
    ],
)
def test_files(options):
    data, decoder = b"".join(encode(**options)), Decoder(codebook=None, threads=2)
    frames = [frame for at in range(0, len(data), 100) for frame in decoder.decode(data[at : at + 100])]
    assert error(frames + decoder.finish()) < 10 and decoder.damage is None


def test_steering():
    encoder = Encoder(WIDTH, HEIGHT, 25, quality=50)
    pieces = [encoder.encode(IMAGES[0])]
    for rate in {"bits_per_frame": 768}, {"bpp": 0.125}, {"bitrate": 19_200, "buffer": 1}:
        encoder.set_rate(**rate)
        encoder.request_refresh()
        pieces.append(encoder.encode(IMAGES[1]))
        assert 8 * len(pieces[-1]) <= 768
    encoder.set_rate(quality=90)
    Path("steered.hvq").write_bytes(b"".join([*pieces, encoder.encode(IMAGES[1]), encoder.finish()]))
    frames = info("steered.hvq")["frames"]
    assert all(frame["key"] for frame in frames[:4]) and frames[4]["bits"] > 768


@pytest.mark.parametrize("options", [{"packets": True}, {"max_packet": 64}, {"max_packet": 200}])
@pytest.mark.parametrize("has_codebook", [False, True])
def test_packets(options, has_codebook):
    codebook = Path("own.hvqc").read_bytes() if has_codebook else None
    encoder = Encoder(WIDTH, HEIGHT, bitrate="150k", codebook=codebook, **options)
    decoder, frames = Decoder(codebook=codebook), []
    for number, image in enumerate(IMAGES):
        packets = encoder.encode_packets(frame=image)
        assert max(map(len, packets)) <= options.get("max_packet", 1200) and sum(map(len, packets)) <= 750
        for packet in [] if number in (3, COUNT - 1) else packets:
            for frame in decoder.decode_packet(packet=packet):
                frames.append(frame)
                if frame.concealed:
                    encoder.request_refresh()
        assert number in (3, COUNT - 1) or len(frames) == number + 1
    frames += decoder.decode_packet(b"foreign") + decoder.decode_packet(encoder.finish()) + decoder.finish()
    assert [frame.concealed for frame in frames] == [number in (3, COUNT - 1) for number in range(COUNT)]
    assert [frame.exact for frame in frames[2:6]] == [True, False, False, True]
    assert decoder.ignored_packets == 1


def test_each_packet_decodes_without_the_others():
    packets = Encoder(WIDTH, HEIGHT, bitrate="150k", max_packet=200).encode_packets(IMAGES[0])
    for packet in packets:
        decoder = Decoder()
        [frame] = decoder.decode_packet(packet) + decoder.finish()
        assert 0 < frame.concealed < 1


def test_the_smallest_link():
    """The paper's phone channel."""
    encoder, decoder = Encoder(176, 144, fps=12.5, bitrate="8k", packets=True), Decoder()
    for image in IMAGES:
        [packet] = encoder.encode_packets(cv2.resize(image, (176, 144)))
        assert len(packet) <= 80 and len(decoder.decode_packet(packet)) == 1


def test_open():
    video = hvqvideo.open(path="clip.hvq", threads=1)
    assert (video.width, video.height, len(video)) == (WIDTH, HEIGHT, COUNT)
    assert (video.fps, video.aspect) == (Fraction(30000, 1001), Fraction(12, 11))
    frames = list(video)
    assert pixels([video[7], video[-1], video[0]]) == pixels([frames[7], frames[-1], frames[0]])
    video.close()


def test_train():
    lines = []
    clips = ["in.yuv", IMAGES, map(Frame.from_bgr, IMAGES)]
    refined = hvqvideo.train(
        clips=clips, output="a.hvqc", method="refined", size="96x64", notify=lines.append
    )
    assert refined == Path("a.hvqc").read_bytes() and lines
    others = [hvqvideo.train(IMAGES, entries=entries) for entries in (64, 1024)]
    for codebook in refined, *others, hvqvideo.train(IMAGES, method="paper", entries=64, averaged=True):
        for preset in "medium", "paper":
            assert error(Decoder().decode(b"".join(encode(codebook=codebook, preset=preset, bpp=2)))) < 10


def test_encode_segments():
    options = {
        "segment_frames": 5,
        "in_flight": 2,
        "size": "96x64",
        "fps": 10,
        "preset": "fast",
        "quality": 70,
    }
    with ThreadPoolExecutor(2) as pool:
        hvqvideo.encode_segments(source="in.yuv", output="long.hvq", executor=pool, **options)
    assert error(read("long.hvq")) < 10 and info("long.hvq")["frames"][5]["key"]


def test_errors():
    assert issubclass(UsageError, ValueError) and isinstance(hvqvideo.__version__, str)
    assert all(issubclass(kind, HvqError) for kind in (UsageError, FormatError))
    assert all(issubclass(kind, FormatError) for kind in (DamageError, VersionError))
    data = Path("clip.hvq").read_bytes()
    Path("cut.hvq").write_bytes(data[: len(data) // 2])
    custom = Encoder(WIDTH, HEIGHT, packets=True, codebook="own.hvqc")
    for kind, mistake in [
        (UsageError, lambda: Encoder(WIDTH, HEIGHT, quality=50, bpp=1)),
        (UsageError, lambda: Encoder(WIDTH, HEIGHT, bits_per_frame=1)),
        (UsageError, lambda: Encoder(WIDTH, HEIGHT).encode(IMAGES[0].astype(float))),
        (HvqError, lambda: read("missing.hvq")),
        (FormatError, lambda: read("in.y4m")),
        (DamageError, lambda: read("cut.hvq")),
        (FormatError, lambda: Decoder().decode_packet(custom.encode_packets(IMAGES[0])[0])),
    ]:
        with pytest.raises(kind):
            mistake()
    decoder = Decoder()
    assert decoder.decode(data[: len(data) // 2]) + decoder.finish() and decoder.damage
    run("decode cut.hvq cut.y4m", status=1)
    run("encode in.y4m a.hvq --quality 101", status=2)


def test_encode_command():
    flags = "--preset fast --keyint 4 --no-deblock --size 48x32 --fps 12.5 --frames 5 --threads 1 --psnr"
    assert "PSNR" in run(f"encode in.y4m a.hvq {flags} --bits-per-frame 2000 --buffer 1")[1]
    described = info("a.hvq")
    assert (described["width"], described["height"], described["fps"]) == (48, 32, "25/2")
    assert described.keys() >= {"version", "aspect", "range", "matrix", "siting", "codebook"}
    assert len(described["frames"]) == 5 and described["frames"][4]["key"]
    assert all(0 < frame["bits"] <= 2000 for frame in described["frames"])
    assert b"25/2" in run("info a.hvq")[0]

    line = "encode - - --size 96x64 --bitrate 150k --refresh 4 --codebook own.hvqc -q"
    output, messages = run(line, input=Path("in.yuv").read_bytes())
    assert error(Decoder().decode(output)) < 10 and not messages


@pytest.mark.parametrize("flags", ["--bpp 1", "--quality 70 --dask local"])
def test_long_recordings(flags):
    if "dask" in flags:
        pytest.importorskip("distributed")
    run(f"encode in.y4m --jobs 1 --segment 5 {flags} -- -long.hvq")
    assert error(read("-long.hvq")) < 10


def test_decode_command():
    frames = pixels(read("clip.hvq"))
    run("decode clip.hvq out.yuv --start 6 --frames 2 --threads 1")
    assert Path("out.yuv").read_bytes() == b"".join(frames[6:8])
    assert run("decode - -", input=Path("clip.hvq").read_bytes())[0].endswith(b"FRAME\n".join(frames))
    for words in "still.png --frames 1", "out.png --frames 2", "out%04d.png --frames 2", "out.mp4":
        run(f"decode clip.hvq {words}")
    for name in "still.png", "out-000001.png", "out0001.png":
        assert cv2.imread(name).shape == (HEIGHT, WIDTH, 3)
    run("encode out.mp4 again.hvq --quality 70")
    assert error(read("again.hvq")) < 10


def test_train_command():
    run("train in.yuv in.y4m -o b.hvqc --method paper --entries 64 --averaged --size 96x64")
    assert error(Decoder().decode(b"".join(encode(codebook="b.hvqc", preset="paper", bpp=2)))) < 10


@pytest.mark.parametrize(
    "picture",
    [
        "frequency in.y4m in.y4m --level 1",
        "partition in.y4m --level 0 --bits 4",
        "codebook default --size 8 --book 2 --doubled",
        "codebook paper --size 16 --averaged in.y4m",
        "codebook own.hvqc",
        "quadtree clip.hvq --frame 3",
    ],
)
def test_plot_command(picture):
    Path("plot.png").unlink(missing_ok=True)
    run(f"plot {picture} -o plot.png")
    assert cv2.imread("plot.png").std() > 0


def test_play_command_takes_its_flag():
    """It gets as far as opening the file. The window has tests of its own."""
    assert "missing.hvq" in run("play missing.hvq --loop", status=1)[1]
    assert b"--loop" in run("play --help")[0]


def test_send_and_receive_commands():
    words = f"receive udp://127.0.0.1:0 - --timeout {PATIENCE} --codebook own.hvqc --threads 1"
    with start(*words.split()) as receiver:
        try:
            addresses = (re.search(r"udp://127.0.0.1:\d+", line.decode()) for line in receiver.stderr)
            flags = "--bitrate 150k --max-packet 300 --buffer 2 --refresh 6 --keyint 0 --codebook own.hvqc"
            more = "--preset fast --no-deblock --size 96x64 --fps 25 --frames 12 --threads 1 --psnr"
            run(f"send in.yuv {next(filter(None, addresses))[0]} {flags} {more}")
            assert receiver.stdout.readline().startswith(b"YUV4MPEG2 W96 H64 F25:1")
            for image in IMAGES:
                assert receiver.stdout.readline() == b"FRAME\n"
                y = np.frombuffer(receiver.stdout.read(WIDTH * HEIGHT * 3 // 2), np.uint8, WIDTH * HEIGHT)
                assert np.abs(y.astype(int) - Frame.from_bgr(image).y.ravel()).mean() < 10
        finally:
            receiver.kill()
    run("receive udp://127.0.0.1:0 nothing.hvq --timeout 0.1", status=1)
