import json
import logging
import math
import os
import re
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import hvqvideo
from hvqvideo.cli.progress import Progress
from hvqvideo.media.format import VideoFormat


@pytest.fixture(autouse=True)
def clip(tmp_path, moving_frames, write_video):
    format = VideoFormat(96, 64, Fraction(30000, 1001), Fraction(12, 11), "left", True, "bt709")
    return write_video(tmp_path / "in.y4m", moving_frames(24), format)


@pytest.fixture
def coded(tmp_path, run_hvqvideo):
    assert run_hvqvideo("encode", "in.y4m", "in.hvq", "--keyint", 8, "-q") == (0, "", "")
    return tmp_path / "in.hvq"


def test_a_round_trip_keeps_the_format_and_reports_the_true_psnr(run_hvqvideo, clip, read_video):
    status, _, said = run_hvqvideo("encode", "in.y4m", "a.hvq", "--quality", 60, "--psnr")
    assert status == 0 and re.search(rf"24 frames.* {os.path.getsize('a.hvq')} bytes.*kbit/s.* fps", said)
    assert "\r" not in said
    assert run_hvqvideo("decode", "a.hvq", "out.y4m")[0] == 0
    assert Path("out.y4m").read_bytes().split(b"\n")[0] == clip.read_bytes().split(b"\n")[0]
    original, decoded = (
        np.array([frame.y for frame in read_video(name)], float) for name in (clip, "out.y4m")
    )
    assert f"(Y {10 * math.log10(255**2 / np.mean((original - decoded) ** 2)):.2f}," in said


def test_the_command_line_and_python_give_the_same_bytes(coded, clip, read_video):
    encoder = hvqvideo.Encoder(96, 64, "30000/1001", aspect="12/11", keyint=8)
    assert b"".join([*map(encoder.encode, read_video(clip)), encoder.finish()]) == coded.read_bytes()


def test_info_counts_every_byte_and_the_cap_holds(run_hvqvideo):
    run_hvqvideo("encode", "in.y4m", "a.hvq", "--bits-per-frame", 1850, "--keyint", 10, "--frames", 21)
    status, output, _ = run_hvqvideo("info", "a.hvq", "--json")
    info = json.loads(output)
    assert (status, info["width"], info["height"], info["fps"]) == (0, 96, 64, "30000/1001")
    assert [frame["key"] for frame in info["frames"]] == [number % 10 == 0 for number in range(21)]
    bits = [frame["bits"] for frame in info["frames"]]
    assert max(bits) <= 1850 and 0 < os.path.getsize("a.hvq") - sum(bits) / 8 < 50
    assert re.search(r"frames: +21\nkey frames: +3", run_hvqvideo("info", "a.hvq")[1])


def test_start_and_frames_pick_exactly(run_hvqvideo, coded, read_video, pixels):
    run_hvqvideo("decode", coded, "all.y4m")
    assert run_hvqvideo("decode", coded, "some.y4m", "--start", 11, "--frames", 7)[0] == 0
    assert pixels(read_video("some.y4m")) == pixels(read_video("all.y4m"))[11:18]
    status, _, said = run_hvqvideo("decode", coded, "none.y4m", "--start", 24)
    assert status == 2 and "has 24 frames" in said and not os.path.exists("none.y4m")


def test_the_name_picks_the_output(run_hvqvideo, coded, read_video):
    assert run_hvqvideo("decode", coded, "out.PNG", "--start", 22)[0] == 0
    assert sorted(map(str, Path().glob("*.PNG"))) == ["out-000022.PNG", "out-000023.PNG"]
    assert run_hvqvideo("decode", coded, "out.mp4")[0] == 0 and len(read_video("out.mp4")) == 24
    assert run_hvqvideo("decode", coded, "out.yuv")[0] == 0
    assert run_hvqvideo("encode", "out.yuv", "again.hvq", "--size", "96x64", "--fps", 12.5)[0] == 0
    assert json.loads(run_hvqvideo("info", "again.hvq", "--json")[1])["fps"] == "25/2"


@pytest.mark.parametrize("name", ["-dash", "a b é:%d"])
def test_file_names_stay_file_names(run_hvqvideo, clip, name):
    clip.rename(f"{name}.Y4M")
    assert run_hvqvideo("-q", "encode", f"{name}.Y4M", "-q", f"{name}.HVQ") == (0, "", "")
    assert run_hvqvideo("info", "--", f"{name}.HVQ")[0] == 0


def test_damage_is_concealed_and_named(run_hvqvideo, coded, read_video, pixels):
    run_hvqvideo("decode", coded, "clean.y4m")
    bits = [frame["bits"] for frame in json.loads(run_hvqvideo("info", coded, "--json")[1])["frames"]]
    data = bytearray(coded.read_bytes())
    data[-11 - sum(bits[11:]) // 8 - 4] ^= 1
    coded.write_bytes(data)
    status, _, said = run_hvqvideo("decode", coded, "out.y4m", "-q")
    assert status == 1 and "frame 10 lost" in said and "frames 11-15 affected" in said
    clean, decoded = pixels(read_video("clean.y4m")), pixels(read_video("out.y4m"))
    assert len(decoded) == 24 and decoded[:10] + decoded[16:] == clean[:10] + clean[16:]
    status, output, said = run_hvqvideo("info", coded, "--json")
    assert status == 1 and json.loads(output)["frames"][10]["bits"] == 0 and "frame 10 lost" in said
    assert run_hvqvideo("decode", coded, "end.y4m", "--start", 16)[0] == 0


def test_a_cut_input_gives_a_valid_file_of_its_whole_frames(run_hvqvideo, clip):
    clip.write_bytes(clip.read_bytes()[:-5])
    status, _, said = run_hvqvideo("encode", clip, "a.hvq")
    assert status == 1 and "cut short: frame 23" in said
    status, output, _ = run_hvqvideo("info", "a.hvq", "--json")
    assert status == 0 and len(json.loads(output)["frames"]) == 23


@pytest.mark.parametrize(
    ("command", "status", "cause"),
    [
        ("encode missing.y4m old.hvq", 1, "cannot read missing.y4m"),
        ("encode empty.y4m old.hvq", 1, "no frames"),
        ("encode in.y4m old.hvq --codebook in.y4m", 1, "not an hvqvideo codebook"),
        ("encode in.y4m no/folder.hvq", 1, "cannot write"),
        ("encode in.y4m old.hvq --bits-per-frame 8", 2, "smallest that works"),
        ("encode in.y4m old.hvq --bits-per-frame 8 --jobs 2", 2, "smallest that works"),
        ("encode in.y4m old.hvq --bpp nan", 2, "bpp must be"),
        ("encode in.y4m old.hvq --bpp 1 --quality 5", 2, "only one"),
        ("encode in.y4m old.hvq --frames -1", 2, "whole number"),
        ("encode in.y4m old.hvq --segment 0", 2, "segment length"),
        ("encode in.y4m link.hvq", 2, "same file"),
        ("encode in.y4m old.y4m", 2, "only .hvq"),
        ("decode in.y4m old.y4m", 1, "not an .hvq file"),
        ("decode in.hvq in.hvq", 2, "name"),
        ("decode in.hvq old.y4m --threads 0", 2, "threads"),
        ("info old.hvq", 1, "not an .hvq file"),
        ("train in.y4m -o old.hvq --entries 100", 2, "power of two"),
        ("send in.y4m nowhere", 2, "not an address"),
        ("receive udp://127.0.0.1:0 old.txt", 2, "name"),
        ("receive udp://127.0.0.1:0 old.y4m --timeout nan", 2, "timeout"),
        ("receive udp://127.0.0.1:0", 1, "no display"),
        ("play in.hvq", 1, "no display"),
        ("transcode", 2, "invalid choice"),
    ],
)
def test_a_failure_names_its_cause_and_changes_nothing(
    run_hvqvideo, coded, monkeypatch, command, status, cause
):
    for variable in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(variable, raising=False)
    for name in ("old.hvq", "old.y4m"):
        Path(name).write_bytes(b"old")
    Path("empty.y4m").write_bytes(b"YUV4MPEG2 W16 H16 F25:1\n")
    os.link("in.y4m", "link.hvq")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    result = run_hvqvideo(*command.split(), "-q")
    assert result[0] == status and cause in result[2]
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_train_then_encode(run_hvqvideo):
    assert run_hvqvideo("train", "in.y4m", "-o", "own.hvqc", "--method", "paper", "--entries", 64)[0] == 0
    assert run_hvqvideo("encode", "in.y4m", "a.hvq", "--codebook", "own.hvqc", "--preset", "paper")[0] == 0
    os.remove("own.hvqc")
    assert run_hvqvideo("decode", "a.hvq", "out.y4m")[0] == 0 and "custom" in run_hvqvideo("info", "a.hvq")[1]


@pytest.mark.parametrize("flags", [[], ["--segment", 10]])
@pytest.mark.parametrize("version", [1, 2])
def test_info_shows_the_format_that_was_asked_for(run_hvqvideo, flags, version):
    assert run_hvqvideo("encode", "in.y4m", "a.hvq", "--format", version, *flags)[0] == 0
    assert json.loads(run_hvqvideo("info", "a.hvq", "--json")[1])["version"] == version


def test_jobs_do_not_change_the_bytes(run_hvqvideo):
    for jobs in (1, 3):
        assert run_hvqvideo("encode", "in.y4m", f"{jobs}.hvq", "--segment", 5, "--jobs", jobs)[0] == 0
    assert Path("1.hvq").read_bytes() == Path("3.hvq").read_bytes()


def test_compiling_is_announced_once_unless_quiet(run_hvqvideo, coded, monkeypatch):
    def compile_twice(arguments):
        for _ in range(2):
            logging.getLogger("hvqvideo").info("compiling")
        return 0

    monkeypatch.setattr("hvqvideo.cli.info.run", compile_twice)
    assert [run_hvqvideo("info", coded, *flags)[2] for flags in ([], ["-q"])] == ["compiling\n", ""]


def test_the_speed_leaves_out_the_work_on_the_first_frame(monkeypatch):
    now = 0
    monkeypatch.setattr("hvqvideo.cli.progress.time", SimpleNamespace(perf_counter=lambda: now))
    progress = Progress(None)
    for seconds in progress.count([30, 0.5, 0.5]):
        now += seconds
    assert progress.summary("encoded", VideoFormat(2, 2), None).endswith(" 2.0 fps")


def test_the_version_is_the_package_s(run_hvqvideo):
    project = (Path(__file__).parents[2] / "pyproject.toml").read_text()
    assert f'version = "{run_hvqvideo("--version")[1].split()[1]}"' in project
