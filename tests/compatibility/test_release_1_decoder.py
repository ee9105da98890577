"""What `format=1` writes opens in release 1's own code, taken from git, and gives the same pictures."""

import os
import pickle
import shutil
import subprocess
import sys
import zipfile
from io import BytesIO
from pathlib import Path

import pytest
from golden import package_decode_file, package_decode_packets

import hvqvideo
from hvqvideo import Encoder

PROJECT = Path(__file__).parents[2]
COMMIT = "5cac98e"
RELEASE = PROJECT / "build" / "release-1"  # It stays, so that its kernels are compiled only once.

# Each job is a file's bytes, or packets and their codebook. The answer is its pictures, or the error's name.
READER = """
import pickle, sys, hvqvideo

def read(file=None, packets=(), codebook=None):
    try:
        decoder = hvqvideo.Decoder(codebook=codebook)
        frames = [frame for packet in packets for frame in decoder.decode_packet(packet)]
        if file:
            open("job.hvq", "wb").write(file)
            with hvqvideo.open("job.hvq") as video:
                frames = [video[number] for number in reversed(range(len(video)))][::-1]
                list(video)
        frames += decoder.finish()
    except hvqvideo.HvqError as error:
        return type(error).__name__
    return [frame.y.tobytes() + frame.u.tobytes() + frame.v.tobytes() for frame in frames]

assert hvqvideo.__file__.startswith(sys.argv[1])
pickle.dump([read(**job) for job in pickle.load(sys.stdin.buffer)], sys.stdout.buffer)
"""
WAYS = [
    *({"preset": preset, "quality": 60} for preset in ("fast", "medium", "slow", "paper")),
    {"bpp": 0.5, "refresh": 4},
    {"bitrate": "60k", "buffer": 5, "keyint": 5, "deblock": False},
    {"bits_per_frame": 200},
    {"bpp": 0.5, "focus": (10, 10, 30, 30)},
]


@pytest.fixture(scope="module")
def release():
    if not RELEASE.exists():
        command = ["git", "archive", "--format=zip", COMMIT, "hvqvideo"]
        archive = shutil.which("git") and subprocess.run(command, cwd=PROJECT, capture_output=True).stdout
        if not archive:
            pytest.skip(f"release 1 is commit {COMMIT}, which git does not find here")
        unpacked = RELEASE.with_suffix(f".{os.getpid()}")
        zipfile.ZipFile(BytesIO(archive)).extractall(unpacked)
        unpacked.rename(RELEASE)
    return RELEASE


def write(frames, **options):
    encoder = Encoder(frames[0].width, frames[0].height, **options)
    if "max_packet" not in options:
        return {"file": b"".join(map(encoder.encode, frames)) + encoder.finish()}
    packets = [packet for frame in frames for packet in encoder.encode_packets(frame)]
    return {"packets": [*packets, encoder.finish()], "codebook": options.get("codebook")}


def test_release_1_reads_format_1_and_says_to_upgrade_for_format_2(
    tmp_path, release, moving_frames, pixels, write_video, run_hvqvideo
):
    """One test, so that one process compiles release 1's decoder."""
    frames = moving_frames(10, 75, 41)
    frames += frames[-1:] * 3
    trainings = {}, {"entries": 64}, {"method": "paper", "entries": 64, "averaged": True}
    codebooks = [hvqvideo.train(frames, format=1, **options) for options in trainings]
    ways = [*WAYS, *({"codebook": codebook, "quality": 60} for codebook in codebooks)]
    jobs = [write(frames, format=1, **way, **link) for way in ways for link in ({}, {"max_packet": 100})]
    jobs.append(write(moving_frames(3, 250, 180), format=1, quality=95, threads=2))

    encoder = Encoder(75, 41, format=1)
    jobs.append({"file": b"".join(encoder.encode(frame, b"data") for frame in frames) + encoder.finish()})
    write_video(tmp_path / "in.y4m", frames)
    for flags in [], ["--segment", 5, "--jobs", 1]:
        assert run_hvqvideo("encode", "in.y4m", "out.hvq", "--format", 1, *flags)[0] == 0
        jobs.append({"file": (tmp_path / "out.hvq").read_bytes()})
    expected = [
        pixels(package_decode_file(job["file"]) if "file" in job else package_decode_packets(**job))
        for job in jobs
    ]
    assert all(expected)
    too_new = [write(frames), write(frames, max_packet=100), {"codebook": hvqvideo.train(frames, entries=64)}]

    run = subprocess.run(
        [sys.executable, "-c", READER, release],
        input=pickle.dumps(jobs + too_new),
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(release)},
        capture_output=True,
    )
    assert run.returncode == 0, run.stderr.decode()
    assert pickle.loads(run.stdout) == expected + ["VersionError"] * len(too_new)
