import multiprocessing
import os
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest

import hvqvideo
from hvqvideo import DamageError, Frame, HvqError, encode_segments
from hvqvideo.api.plan import make_plan
from hvqvideo.api.segments import segment_payloads
from hvqvideo.container.reader import FileReader
from hvqvideo.container.records import record_bytes
from hvqvideo.media.format import VideoFormat


class Inline(Executor):
    def submit(self, work):
        future = Future()
        future.set_result(work())
        return future


@pytest.fixture
def clip(tmp_path, moving_frames, write_video):
    return write_video(tmp_path / "in.y4m", moving_frames(45))


def encoded(clip, executor, **options):
    encode_segments(clip, clip.with_name("out.hvq"), executor, segment_frames=10, **options)
    return clip.with_name("out.hvq").read_bytes()


def test_the_bytes_do_not_depend_on_the_executor(clip):
    expected = encoded(clip, Inline(), in_flight=1)
    with ThreadPoolExecutor(3) as threads:
        assert encoded(clip, threads) == expected
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as processes:
        assert encoded(clip, processes) == expected
    with hvqvideo.open(clip.with_name("out.hvq")) as video:
        assert [frame.exact for frame in video] == [True] * 45


@pytest.mark.parametrize("buffer", [1, 1.5, 4, 25])
@pytest.mark.parametrize("length", [7, 40])
def test_the_bucket_never_overflows_across_joins(tmp_path, moving_frames, write_video, buffer, length):
    frames, rng = moving_frames(80), np.random.default_rng(0)
    for number in (6, 13, 38, 39):  # The hardest frames come just before the joins.
        frames[number] = Frame.from_bgr(rng.integers(0, 256, (64, 96, 3), np.uint8))
    clip, output = write_video(tmp_path / "in.y4m", frames), tmp_path / "out.hvq"
    encode_segments(clip, output, Inline(), segment_frames=length, bits_per_frame=1500, buffer=buffer)
    with closing(FileReader(output)) as reader:
        sizes = [8 * record_bytes(payload) for *_, payload in reader.records()]
    fullness = 0
    for bits in sizes:
        assert fullness + bits <= 1500 * buffer
        fullness = max(fullness + bits - 1500, 0)
    assert len(sizes) == 80 and 0.6 < sum(sizes) / (80 * 1500) <= 1


def test_only_so_many_frames_are_read_ahead(moving_frames):
    frames = iter(moving_frames(40))
    next(segment_payloads(make_plan(VideoFormat(96, 64)), frames, Inline(), 5, 2))
    assert len(list(frames)) == 30


def test_a_cut_input_keeps_its_whole_frames(clip):
    clip.write_bytes(clip.read_bytes()[:-100])
    with pytest.raises(DamageError, match="cut short"):
        encoded(clip, Inline())
    with hvqvideo.open(clip.with_name("out.hvq")) as video:
        assert len(list(video)) == 44


def test_a_broken_executor_is_named_and_the_old_output_kept(clip):
    class Broken(Executor):
        def submit(self, work):
            raise BrokenExecutor("a process died")

    clip.with_name("out.hvq").write_bytes(b"old")
    with pytest.raises(HvqError, match="worker was lost"):
        encoded(clip, Broken())
    assert clip.with_name("out.hvq").read_bytes() == b"old"


def die_once_then(work, mark):
    if not mark.exists():
        mark.touch()
        os._exit(1)
    return work()


def test_dask_with_a_worker_lost_midway(clip, run_hvqvideo):
    distributed = pytest.importorskip("distributed")
    expected, mark = encoded(clip, Inline()), clip.with_name("died")

    class Fatal(Executor):
        submitted = 0

        def submit(self, work):
            self.submitted += 1
            return dask.submit(die_once_then, work, mark) if self.submitted == 3 else dask.submit(work)

    addresses = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.Client(n_workers=2, threads_per_worker=1, **addresses) as client:
        dask = client.get_executor(pure=False)
        assert encoded(clip, Fatal()) == expected and mark.exists()
        assert (
            run_hvqvideo("encode", clip, "cli.hvq", "--segment", 10, "--dask", client.scheduler.address)[0]
            == 0
        )
    assert clip.with_name("cli.hvq").read_bytes() == expected


def test_a_scheduler_with_no_workers_and_then_its_death_are_named(clip, start_python, start_hvqvideo):
    pytest.importorskip("distributed")
    script = (
        "import time, distributed\n"
        "cluster = distributed.LocalCluster(n_workers=0, host='127.0.0.1', dashboard_address='127.0.0.1:0')\n"
        "print(cluster.scheduler_address, flush=True); time.sleep(300)"
    )
    scheduler = start_python("-c", script)
    address = scheduler.stdout.readline().decode().strip()
    encoder = start_hvqvideo("encode", clip, "out.hvq", "--segment", 10, "--dask", address, bufsize=0)
    assert b"has no workers" in encoder.stderr.readline()
    scheduler.kill()
    said = encoder.communicate(timeout=240)[1].decode().splitlines()
    assert encoder.returncode == 1 and [line for line in said if "compiling" not in line] == [
        f"hvqvideo: lost the Dask scheduler {address}"
    ]
