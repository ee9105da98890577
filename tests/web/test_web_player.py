"""The page in Chromium, on files."""

import functools
import http.server
import shutil
import threading
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np
import pytest
from golden import FOLDER

import hvqvideo

WEB = Path(hvqvideo.__file__).parent / "web"
PAGE = (WEB / "index.html").as_uri()
MARKUP = "<img src=x onerror=alert(1)>"
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}


def decoded(data):
    decoder = hvqvideo.Decoder()
    return decoder.decode(data) + decoder.finish()


def seek(tab, number):
    tab.page.locator(".seek").fill(str(number))
    tab.wait_for_frame(number)


def pause(tab):
    tab.wait_until("drawn.length")
    tab.page.keyboard.press(",")


@pytest.mark.parametrize("seek_points", [{"keyint": 40}, {"refresh": 20, "keyint": 0}])
def test_a_served_file_plays_steps_and_seeks_to_pythons_pixels(
    serve, open_tab, encoded, moving_frames, tmp_path, seek_points
):
    data = encoded(moving_frames(300, 131, 75), bpp=1, fps=50, **seek_points)
    (tmp_path / "in.hvq").write_bytes(data)
    frames, url = decoded(data), serve("in.hvq").url
    tab = open_tab(url)
    tab.wait_until("drawn.length > 5")
    assert (drawn := tab.drawn) == sorted(drawn) and drawn[0] == 0
    pause(tab)
    for number in 250, 90, 91, 130, 299, 7:
        seek(tab, number)
    for label, number in ("Step forward", 8), ("Step back", 7), ("Step back", 6):
        tab.press(label)
        tab.wait_for_frame(number)
    for key, number in ("ArrowRight", 256), ("Home", 0), ("End", 299):
        tab.page.keyboard.press(key)
        tab.wait_for_frame(number)
    assert all(tab.shows(number, frames[number]) for number in set(tab.drawn))
    assert tab.page.locator(".time").inner_text() == "0:06 / 0:06"
    tab.press("Play")
    tab.wait_until("drawn.at(-1) > 0 && drawn.at(-1) < 299")
    assert all(request.startswith((url, f"blob:{url}")) for request in tab.requests)


def test_dropped_files_have_pythons_colours_and_shape_with_no_server(open_tab, encoded, moving_frames):
    [source] = moving_frames(1, 75, 51)
    files = [(FOLDER / name).read_bytes() for name in ("colour.hvq", "paper.hvq", "one-pixel.hvq")]
    files += [(FOLDER / name).read_bytes() for name in ("custom-averaged.hvq", "format-2/custom-based.hvq")]
    for number, matrix in enumerate(["bt601", "bt709", "bt2020"] * 2):
        colour = {
            "matrix": matrix,
            "full_range": number > 2,
            "siting": ("center", "left", "topleft")[number // 2],
        }
        vivid = hvqvideo.Frame(source.y, source.u * 5, source.v * 7, **colour)
        files.append(encoded([vivid], quality=90, aspect="3/2"))
    tab = open_tab(PAGE)
    for data in files:
        frames = decoded(data)
        tab.drop("in.hvq", data)
        tab.wait_for_frame(len(frames) - 1)
        assert all(tab.shows(number, frames[number]) for number in tab.drawn)
    box = tab.page.locator(".picture").bounding_box()
    assert box["width"] / box["height"] == pytest.approx(1.5 * 75 / 51, rel=0.01)
    assert all(request.startswith((WEB.as_uri(), "blob:")) for request in tab.requests)


def test_a_damaged_file_plays_and_seeks_and_a_wrong_one_is_named(open_tab, encoded, moving_frames):
    whole = encoded(moving_frames(100), bpp=0.5, keyint=30, fps=10)
    data = whole[: len(whole) // 2] + bytes(9) + whole[len(whole) // 2 + 9 : -700]
    frames, tab = decoded(data), open_tab(PAGE)
    tab.drop("notes.txt", b"Not video")
    tab.wait_for_text(".notice", "Cannot play notes.txt: not an .hvq file")
    tab.drop("cut.hvq", data)
    pause(tab)
    tab.page.locator(f'.seek[max="{len(frames) - 1}"]').wait_for()
    seek(tab, next(number for number, frame in enumerate(frames) if not frame.exact))
    tab.page.locator(".damage").wait_for()
    seek(tab, len(frames) - 1)
    tab.page.locator(".damage").wait_for(state="hidden")
    assert tab.shows(len(frames) - 1, frames[-1])


def test_the_quadtree_is_pythons(open_tab, encoded, moving_frames, tmp_path):
    (tmp_path / "in.hvq").write_bytes(encoded(moving_frames(50, 128, 96), quality=40, fps=5))
    tab = open_tab(PAGE, viewport={"width": 512, "height": 384})
    tab.page.locator(".picker").set_input_files(tmp_path / "in.hvq")
    pause(tab)
    tab.press("Quadtree")
    seek(tab, 30)
    alphas = """(canvas) =>
        [...canvas.getContext("2d").getImageData(0, 0, 512, 384).data].filter((_, at) => at % 4 === 3)"""
    lines = np.reshape(tab.page.locator(".quadtree").evaluate(alphas), (384, 512)) > 0
    expected = np.zeros_like(lines)
    with hvqvideo.open(tmp_path / "in.hvq") as video:
        for x, y, size in 4 * video.leaves(30)[:, :3]:
            expected[y, x : x + size] = expected[y : y + size, x] = True
    assert np.array_equal(lines, expected)


def test_names_and_data_stay_text(open_tab, encoded, moving_frames):
    tab = open_tab(PAGE)
    tab.drop(MARKUP, b"")
    tab.wait_for_text(".notice", MARKUP)
    tab.drop(MARKUP, encoded(moving_frames(3), MARKUP.encode(), quality=50))
    tab.wait_for_frame(2)
    tab.press("Figures")
    tab.wait_for_text(".figures", MARKUP)
    tab.wait_for_text(".summary", "kbit/s")
    assert tab.page.locator(".title").inner_text() == MARKUP and not tab.page.locator("img").count()


def test_it_loops_and_fills_the_screen(open_tab):
    tab = open_tab(PAGE)
    tab.drop("in.hvq", (FOLDER / "medium.hvq").read_bytes())
    tab.page.get_by_role("button", name="Play", exact=True).wait_for()
    tab.press("Loop")
    tab.press("Play")
    tab.wait_until("drawn.filter((number) => number === 0).length > 3")
    tab.press("Full screen")
    tab.wait_until("document.fullscreenElement !== null")


def test_every_control_fits_a_phone(open_tab):
    tab = open_tab(PAGE, **PHONE)
    tab.drop("a long name " * 20, (FOLDER / "medium.hvq").read_bytes())
    tab.page.get_by_role("button", name="Play", exact=True).wait_for()
    buttons = [button.bounding_box() for button in tab.page.locator("footer button:visible").all()]
    assert len(buttons) == 8 and all(box["width"] >= 30 and box["x"] + box["width"] <= 360 for box in buttons)
    assert tab.page.locator(".picture").bounding_box()["width"] == 360
    tab.page.get_by_role("button", name="Figures").tap()
    tab.wait_for_text(".figures", "96")


def test_a_file_goes_on_when_its_server_comes_back(serve, open_tab, encoded, moving_frames, tmp_path):
    data = encoded(moving_frames(300), bpp=3, keyint=20, fps=5)
    (tmp_path / "in.hvq").write_bytes(data)
    process = serve("in.hvq")
    tab = open_tab(process.url)
    pause(tab)
    process.kill()
    tab.wait_for_text(".notice", "Trying again")
    tab.page.locator(".seek").fill("200")
    serve("in.hvq", port=urlsplit(process.url).port)
    tab.wait_for_frame(200)
    assert tab.shows(200, decoded(data)[200])


class Site(http.server.SimpleHTTPRequestHandler):
    def do_GET(self):
        if not (self.path.endswith("?ranges") and self.headers["Range"]):
            return super().do_GET()
        data = Path(self.translate_path(self.path)).read_bytes()
        first, last = map(int, self.headers["Range"].removeprefix("bytes=").split("-"))
        self.send_response(206)
        self.send_header("Content-Range", f"bytes {first}-{last}/{len(data)}")
        self.end_headers()
        self.wfile.write(data[first : last + 1])


@pytest.fixture
def site(tmp_path):
    """Someone's own web server."""
    with http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(Site, directory=tmp_path)
    ) as server:
        threading.Thread(target=server.serve_forever, args=[0.05]).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.mark.parametrize("query", ["", "?ranges"])
def test_one_script_tag_embeds_a_file(open_tab, site, tmp_path, query):
    shutil.copytree(WEB, tmp_path / "web")
    frames = decoded(Path(shutil.copy(FOLDER / "format-2" / "medium.hvq", tmp_path)).read_bytes())
    (tmp_path / "index.html").write_text(
        f'<script src="web/player.js" data-src="medium.hvq{query}"></script>'
    )
    tab = open_tab(site)
    tab.wait_for_frame(len(frames) - 1)
    assert tab.shows(len(frames) - 1, frames[-1])


def test_one_iframe_embeds_a_server(serve, open_tab, site, tmp_path):
    (tmp_path / "index.html").write_text(f'<iframe src="{serve(FOLDER / "medium.hvq").url}"></iframe>')
    tab = open_tab(site)
    tab.page.frame_locator("iframe").locator('.picture[width="96"]').wait_for()
    assert tab.page.frames[1].evaluate("drawn")
