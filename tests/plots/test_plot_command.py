from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from hvqvideo.cli import main
from hvqvideo.codec.codebook import PAPER, builtin
from hvqvideo.media.show.overlay import LEAF_COLOURS

SAMPLE = str(Path(__file__).parents[2] / "sample_media" / "bunny_cif.y4m")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plot")
    assert (
        main(["encode", SAMPLE, str(folder / "a.hvq"), "--frames", "2", "--size", "128x96", "--bpp", "2"])
        == 0
    )
    assert main(["decode", str(folder / "a.hvq"), str(folder / "a.y4m")]) == 0
    (folder / "book.hvqc").write_bytes(builtin(PAPER).to_bytes())
    (folder / "bare.hvqc").write_bytes(builtin(PAPER).to_bytes(for_decoder=True))
    (folder / "tiny.y4m").write_bytes(b"YUV4MPEG2 W2 H2 F25:1\nFRAME\n123456")
    (folder / "none.y4m").write_bytes(b"YUV4MPEG2 W2 H2 F25:1\n")
    return folder


@pytest.fixture(autouse=True)
def in_folder(folder, monkeypatch):
    monkeypatch.chdir(folder)


def plot(words):
    assert main(["plot", *words.split(), "-o", "out.png"]) == 0
    with Image.open("out.png") as image:
        return np.asarray(image)


def test_each_option_changes_the_picture():
    commands = [
        f"{picture} a.y4m --level {level}" for picture in ("frequency", "partition") for level in range(4)
    ]
    commands += [f"codebook {name} --size {size}" for name in ("paper", "default") for size in (4, 8, 16, 32)]
    commands += ["partition a.y4m --bits 3", "codebook --book 2", "codebook paper --size 16 --averaged a.y4m"]
    assert len({plot(command).tobytes() for command in commands}) == len(commands)


def test_a_codebook_file_is_drawn_as_the_built_in_one():
    assert np.array_equal(plot("codebook book.hvqc --size 8 --doubled"), plot("codebook paper --size 8"))


def test_a_key_frame_has_only_intra_leaves_and_the_next_has_inter_ones():
    def kinds(image):
        return [(image == colour).all(axis=2).sum() > 1000 for colour in LEAF_COLOURS[1:]]

    assert kinds(plot("quadtree a.hvq")) == [False, True]
    assert kinds(plot("quadtree a.hvq --frame 1"))[0]


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        ("frequency missing.y4m", 1, "missing.y4m"),
        ("frequency tiny.y4m", 1, "at least 4x4"),
        ("partition none.y4m", 1, "no frames"),
        ("partition a.y4m --level 4", 2, "--level"),
        ("codebook a.y4m", 1, "not an hvqvideo codebook"),
        ("codebook paper --book 1", 2, "no book 1"),
        ("codebook --averaged a.y4m", 2, "paper's method"),
        ("codebook bare.hvqc --averaged a.y4m", 2, "no lookup tables"),
        ("quadtree a.hvq --frame 2", 2, "has 2 frames"),
        ("quadtree a.hvq --frame -1", 2, "no frame -1"),
        ("codebook -o bad.jpg", 2, "should end in .png"),
    ],
)
def test_bad_input_is_named_and_leaves_no_picture(words, status, cause, capsys):
    picture, *rest = words.split()
    assert main(["plot", picture, "-o", "bad.png", *rest]) == status
    assert cause in capsys.readouterr().err
    assert not list(Path().glob("bad.*"))


def test_the_picture_never_replaces_its_source():
    plot("codebook")
    before = Path("out.png").read_bytes()
    assert main(["plot", "frequency", "out.png", "-o", "out.png"]) == 2
    assert Path("out.png").read_bytes() == before
