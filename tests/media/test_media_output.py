import errno
import io
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest

from hvqvideo.errors import HvqError, UsageError
from hvqvideo.media.read.file import InputFile
from hvqvideo.media.write.file import OutputFile

pytestmark = pytest.mark.skipif(os.name == "nt", reason="needs links, modes and writev")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "a.hvq"
    path.write_bytes(b"old")
    return path


def test_a_new_name_is_on_disk_at_once(tmp_path):
    with OutputFile(tmp_path / "new") as file:
        file.write(b"ab", b"", np.full((2, 2), 99, np.uint8))
        assert (tmp_path / "new").read_bytes() == b"abcccc"


def test_an_existing_file_is_replaced_on_success(tmp_path, old):
    old.chmod(0o600)
    (tmp_path / "a.partial.hvq").write_bytes(b"from a killed run")
    with OutputFile(old) as file:
        file.write(b"new")
        assert (old.read_bytes(), (tmp_path / "a.partial-2.hvq").read_bytes()) == (b"old", b"new")
    assert (old.read_bytes(), old.stat().st_mode & 0o777) == (b"new", 0o600)
    assert sorted(os.listdir(tmp_path)) == ["a.hvq", "a.partial.hvq"]


def test_short_writes_and_a_full_disk(tmp_path, old, monkeypatch):
    def writev(descriptor, views):
        if os.fstat(descriptor).st_size >= 9:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return os.write(descriptor, b"".join(views)[:3])

    monkeypatch.setattr(os, "writev", writev)
    with pytest.raises(HvqError, match=r"No space.*a\.partial\.hvq"), OutputFile(old) as file:
        file.write(b"ab", np.arange(10, dtype=np.uint8).reshape(2, 5))
    assert (old.read_bytes(), (tmp_path / "a.partial.hvq").read_bytes()) == (b"old", b"ab" + bytes(range(7)))


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_the_input_is_never_the_output(tmp_path, old, link):
    link(old, tmp_path / "link")
    for name in (old, tmp_path / "link", f"{tmp_path}/./a.hvq"):
        with pytest.raises(UsageError, match="same file"):
            OutputFile(name, inputs=[tmp_path / "absent", old])
    assert old.read_bytes() == b"old"


@pytest.mark.parametrize("target", ["a.hvq", "dangling"])
def test_a_symlink_is_written_through(tmp_path, old, target):
    (tmp_path / "link").symlink_to(target)
    with OutputFile(tmp_path / "link") as file:
        file.write(b"new")
    assert (tmp_path / "link").is_symlink() and (tmp_path / target).read_bytes() == b"new"


def test_a_closed_pipe_is_left_for_the_caller_to_end_quietly(tmp_path):
    os.mkfifo(tmp_path / "fifo")
    reader = os.open(tmp_path / "fifo", os.O_RDONLY | os.O_NONBLOCK)
    with pytest.raises(BrokenPipeError), OutputFile(tmp_path / "fifo") as file:
        os.close(reader)
        file.write(b"a")


def test_a_folder_is_refused(tmp_path):
    with pytest.raises(HvqError, match="directory"):
        OutputFile(tmp_path)


def test_pipes_left_non_blocking(tmp_path):
    data = bytes(range(256)) * 4096
    os.mkfifo(tmp_path / "fifo")
    reader = InputFile(io.FileIO(os.open(tmp_path / "fifo", os.O_RDONLY | os.O_NONBLOCK)), "fifo")
    with ThreadPoolExecutor(1) as pool, closing(reader), OutputFile(tmp_path / "fifo") as file:
        os.set_blocking(file.fileno(), False)
        received = pool.submit(reader.read, len(data))
        file.write(data)
        assert received.result() == data
