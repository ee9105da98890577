"""Image sequences, transparency and colour."""

import numpy as np
import pytest
from PIL import Image

from hvqvideo.errors import DamageError, FormatError

BARS = "-f lavfi -i testsrc2=s=160x120:r=30"
HD = "-f lavfi -i smptehdbars=s=1280x720 -frames:v 1 -pix_fmt yuv420p"


def grey(level, size=(40, 30)):
    return Image.new("L", size, level)


def levels(frames):
    return [int(frame.to_rgb()[frame.height // 2, frame.width // 2, 1]) for frame in frames]


@pytest.mark.parametrize("name", ["", "f%d.png", "*.png", "f*", "../**/f*.png"])
def test_images_come_in_natural_order(tmp_path, read, name):
    (folder := tmp_path / "stills").mkdir()
    for number in 7, 8, 9, 10, 100:
        grey(number).save(folder / f"f{number}.png")
    (folder / "from.txt").write_text("notes")
    (folder / "._f7.png").write_text("a resource fork")
    rate, frames, _ = read(folder / name, fps=2)
    assert rate == 2 and levels(frames) == pytest.approx([7, 8, 9, 10, 100], abs=1)


def test_a_pattern_takes_only_its_own_numbers(tmp_path, read):
    for name in "f0003.png", "f0010.png", "f3.png", "f0003b.png":
        grey(len(name)).save(tmp_path / name)
    assert len(read(tmp_path / "f%04d.png")[1]) == 2
    with pytest.raises(FormatError, match="no images"):
        read(tmp_path / "g%04d.png")


def test_a_folder_of_mixed_images(tmp_path, ffmpeg, read):
    grey(200).save(tmp_path / "1.jpg")
    Image.fromarray(np.full((30, 40), 100 * 257, np.uint16)).save(tmp_path / "2.png")
    exif = Image.Exif()
    exif[0x112] = 6  # to be turned a quarter
    grey(255).save(tmp_path / "3.JPG", exif=exif)
    ffmpeg("-f lavfi -i color=white:s=40x30 -frames:v 1 4.dpx")
    grey(50).save(tmp_path / "5.tga")
    _, frames, notices = read(tmp_path)
    assert levels(frames) == pytest.approx([200, 100, 255, 255, 50], abs=2) and "changes size" in notices
    assert frames[2].y[15, 0] == 16
    (tmp_path / "6.png").write_bytes((tmp_path / "2.png").read_bytes()[:50])
    with pytest.raises(DamageError, match=r"6\.png"):
        read(tmp_path)


def test_an_image_of_the_sequence_is_never_the_output(tmp_path, run_hvqvideo):
    grey(9).save(tmp_path / "1.png")
    (tmp_path / "link.hvq").symlink_to("1.png")
    assert "same file" in run_hvqvideo("encode", "%d.png", "link.hvq")[2]


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
def test_every_page_of_a_tiff(tmp_path, read, pipe, dtype):
    unit = np.iinfo(dtype).max // 255
    first, *others = (Image.fromarray(np.full((30, 40), 40 * page * unit, dtype)) for page in range(5))
    first.save(tmp_path / "a.tif", save_all=True, append_images=others)
    for source in tmp_path / "a.tif", pipe((tmp_path / "a.tif").read_bytes()):
        assert levels(read(source)[1]) == pytest.approx([0, 40, 80, 120, 160], abs=1)


def test_a_format_known_only_by_its_name(tmp_path, read):
    Image.new("RGB", (40, 30), (0, 99, 0)).save(tmp_path / "-a %d.TGA", "TGA")
    assert levels(read(tmp_path / "-a %d.TGA")[1]) == pytest.approx([99], abs=1)


@pytest.mark.parametrize("name", ["a.png", "*.png", "a.gif", "a.webm", "a.mov", "a.y4m"])
@pytest.mark.parametrize(("ink", "paper"), [(0, 255), (255, 0)])
def test_transparency_is_composited_so_that_text_shows(tmp_path, ffmpeg, read, name, ink, paper):
    image = np.full((32, 48, 4), ink, np.uint8)
    image[..., 3] = 255 * (np.arange(48) < 24)
    Image.fromarray(image).save(tmp_path / "a.png")
    Image.fromarray(image).save(tmp_path / "a.gif")
    if coding := {
        "a.webm": "-lossless 1 -pix_fmt yuva420p",
        "a.mov": "-c:v qtrle",
        "a.y4m": "-strict -1 -pix_fmt yuva444p",
    }.get(name):
        ffmpeg(f"-i a.png {coding} {name}")
    _, [frame], notices = read(tmp_path / name)
    assert (
        frame.to_rgb()[16, [4, 44], 1].tolist() == pytest.approx([ink, paper], abs=2)
        and "transparency" in notices
    )


def test_an_opaque_image_earns_no_notice(tmp_path, read):
    Image.new("RGBA", (9, 9), "red").save(tmp_path / "a.png")
    assert read(tmp_path / "a.png")[2] == ""


@pytest.mark.parametrize("name", ["a.y4m", "a.mp4", "a.yuv"])
def test_untagged_hd_is_bt709(tmp_path, ffmpeg, read, name):
    ffmpeg(f"{HD} -vf setparams=colorspace=unknown -qp 0 {name}")
    for options, colour in ({}, (0, 191, 0)), ({"matrix": "bt601"}, (15, 223, 4)):
        [frame] = read(tmp_path / name, size="1280x720", **options)[1]
        assert frame.to_rgb()[100, 640].tolist() == pytest.approx(colour, abs=1)
    assert name == "a.yuv" or read(tmp_path / name, size="320x180")[1][0].matrix == "bt709"


def test_tagged_hd_keeps_its_matrix(tmp_path, ffmpeg, read, write_video):
    ffmpeg(f"{HD} -vf setparams=colorspace=smpte170m a.mp4")
    frames = read(tmp_path / "a.mp4")[1]
    assert frames[0].matrix == read(write_video(tmp_path / "a.y4m", frames))[1][0].matrix == "bt601"


@pytest.mark.parametrize("name", ["a.png", "*.png", "a.jpg"])
def test_hd_stills_keep_their_colours(tmp_path, read, name):
    Image.new("RGB", (1280, 720), (200, 30, 90)).save(tmp_path / name.replace("*", "a"))
    for options in [{}] + [{"matrix": "bt709", "full_range": True}] * name.endswith("png"):
        [frame] = read(tmp_path / name, **options)[1]
        assert frame.to_rgb()[9, 9].tolist() == pytest.approx((200, 30, 90), abs=2)
        assert frame.matrix == options.get("matrix", "bt601")


def test_the_flags_relabel_and_do_not_convert(tmp_path, ffmpeg, read, run_hvqvideo, pixels):
    ffmpeg(f"{BARS} -frames:v 1 a.mp4")
    assert pixels(read("a.mp4", matrix="bt2020", full_range=True)[1]) == pixels(read("a.mp4")[1])
    assert run_hvqvideo("encode", "a.mp4", "a.hvq", "--matrix", "bt709", "--range", "full")[0] == 0
    [frame] = read("a.hvq")[1]
    assert (frame.matrix, frame.full_range) == ("bt709", True)


@pytest.mark.parametrize("transfer", ["arib-std-b67", "smpte2084"])
def test_hdr_is_tone_mapped(tmp_path, ffmpeg, read, pipe, transfer):
    source = "-f lavfi -i smptehdbars=s=160x120 -frames:v 2"
    to_hdr = f"zscale=pin=bt709:tin=bt709:min=bt709:rin=tv:p=bt2020:t={transfer}:m=bt2020nc:npl=203"
    ffmpeg(f"{source} -vf {to_hdr},format=yuv420p10le -c:v libx265 -crf 8 -x265-params log-level=0 hdr.mkv")
    ffmpeg(f"{source} sdr.y4m")
    expected = read(tmp_path / "sdr.y4m", matrix="bt709")[1][0].to_rgb()
    for source in tmp_path / "hdr.mkv", pipe((tmp_path / "hdr.mkv").read_bytes()):
        _, (frame, _), notices = read(source)
        assert abs(frame.to_rgb().astype(int) - expected).mean() < 8 and notices.count("tone-mapping") == 1
    assert read(tmp_path / "hdr.mkv", size="33x17")[1][0].width == 33


@pytest.mark.parametrize(
    ("layout", "tag", "siting"),
    [
        ("yuv420p10le", "left", "left"),
        ("yuv420p10le", "topleft", "topleft"),
        ("yuv420p10le", "center", "center"),
        ("yuv422p10le", "left", "left"),
        ("yuv420p", "left", "left"),
    ],
)
def test_chroma_is_labelled_where_it_lies(tmp_path, ffmpeg, read, layout, tag, siting):
    unit = 4 if "10" in layout else 1
    ramp = f"nullsrc=s=64x32,format={layout},geq=lum=99:cb=(16+X*6)*{unit},setparams=chroma_location={tag}"
    ffmpeg(f"-f lavfi -i {ramp} -frames:v 1 -c:v ffv1 a.mkv")
    [frame] = read(tmp_path / "a.mkv")[1]
    assert (frame.siting, frame.u[4, 8]) == (siting, 16 + 8 * 6)
