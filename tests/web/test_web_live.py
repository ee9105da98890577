"""The page in Chromium, on live video."""

import os
import re
import socket
import threading
import time
from itertools import cycle
from urllib.parse import urlsplit

import pytest
from golden import frame_bytes
from watching import PATIENCE, PlainViewer, stream_url
from websockets.sync.client import connect

import hvqvideo

HIDE = """(hidden) => {
  Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
  document.dispatchEvent(new Event("visibilitychange"));
}"""


def link_of(process):
    while not (match := re.search(r"listening on (\S+)", process.stderr.readline().decode())):
        assert process.poll() is None
    return match[1]


@pytest.fixture
def looping(serve, write_video, moving_frames, tmp_path):
    write_video(tmp_path / "in.y4m", moving_frames(40))
    return lambda **options: serve("in.y4m", **options)


def test_a_pipe_is_drawn_as_python_decodes_it(serve, open_tab, moving_frames):
    frames, viewer, (reading, writing) = moving_frames(30), PlainViewer(), os.pipe()
    with open(writing, "wb", buffering=0) as pipe:
        pipe.write(b"YUV4MPEG2 W96 H64 F25:1 C420jpeg\nFRAME\n" + frame_bytes(frames[0]))
        process = serve("-", stdin=reading)
        os.close(reading)
        tab = open_tab(process.url)
        with connect(stream_url(process.url), close_timeout=0.1) as connection:
            for number, frame in enumerate(frames[1:]):
                tab.wait_for_frame(number)
                viewer.follow(connection, lambda number=number: number in viewer.frames)
                pipe.write(b"FRAME\n" + frame_bytes(frame))
            tab.page.keyboard.press("i")
            tab.wait_for_text(".figures", re.compile(r"Viewers\s*2"))
    assert len(viewer.frames) == 29 and all(tab.shows(*each) for each in viewer.frames.items())
    assert process.wait(PATIENCE) == 0


def test_a_late_packet_mends_the_picture_in_the_browser(serve, open_tab, moving_frames):
    process, sent, held = serve("udp://127.0.0.1:0", "--one-way"), [], []
    address = "127.0.0.1", urlsplit(link_of(process)).port
    encoder = hvqvideo.Encoder(96, 64, quality=70, max_packet=150, refresh=0)
    tab = open_tab(process.url)
    with socket.socket(type=socket.SOCK_DGRAM) as port:
        for number, frame in enumerate(moving_frames(20)):
            packets = encoder.encode_packets(frame, f"<b>{number}</b>".encode())
            sent.append(encoder.decoded())
            if number in (5, 8):
                held.append(packets.pop())
            for packet in ([held.pop()] if number in (12, 15) else []) + packets:
                port.sendto(packet, address)
            if number not in (5, 8):
                tab.wait_for_frame(number)
    assert [number for number in (4, 7, 10, 13, 16, 19) if not tab.shows(number, sent[number])] == [7, 10, 13]
    tab.page.keyboard.press("i")
    tab.wait_for_text(".figures", "<b>19</b>")
    tab.wait_for_text(".summary", "% loss")


@pytest.mark.parametrize("flags", [[], ["--one-way"]])
def test_a_viewer_that_joins_a_link_late_sees_only_whole_pictures(
    serve, open_tab, moving_frames, custom_codebook, tmp_path, flags
):
    (tmp_path / "own.hvqc").write_bytes(custom_codebook)
    (tmp_path / "link.key").write_text(os.urandom(32).hex())
    process = serve("udp://127.0.0.1:0", "--codebook", "own.hvqc", "--key", "link.key", *flags)
    options = {"codebook": custom_codebook, "key": tmp_path / "link.key", "quality": 50, "refresh": 20}
    link, sent, stop = link_of(process), [], threading.Event()

    def send():
        with hvqvideo.Sender(link, pace=True, **options) as sender:
            for frame in cycle(moving_frames(40)):
                sender.send(frame)
                sent.append(sender.decoded())
                if stop.is_set():
                    break

    (thread := threading.Thread(target=send)).start()
    try:
        while len(sent) < 75 and thread.is_alive():
            time.sleep(0.1)
        tab = open_tab(process.url)
        tab.wait_until("drawn.length > 10")
        drawn = tab.drawn
    finally:
        stop.set()
        thread.join()
    assert drawn[0] > 50 and all(tab.shows(number, sent[number]) for number in drawn)


def test_a_link_past_the_size_limit_is_refused(serve, moving_frames):
    process = serve("udp://127.0.0.1:0", "--max-size", "64x64")
    with hvqvideo.Sender(link_of(process)) as sender:
        sender.send(moving_frames(1)[0])
    assert process.wait(PATIENCE) == 1 and b"past the limit of 64x64" in process.stderr.read()


@pytest.mark.parametrize("way", ["hidden", "paused", "busy"])
def test_a_tab_that_looks_away_skips_ahead(looping, open_tab, way):
    url = looping().url
    tab, other = open_tab(url), open_tab(url)
    tab.wait_until("drawn.length > 3")
    start = tab.drawn[-1]
    if way == "busy":
        tab.page.evaluate("() => { for (const end = Date.now() + 2500; Date.now() < end; ); }")
    else:
        tab.page.evaluate(HIDE, True) if way == "hidden" else tab.page.keyboard.press(" ")
        other.wait_until(f"drawn.at(-1) > {start + 60}")
        tab.page.evaluate(HIDE, False) if way == "hidden" else tab.page.keyboard.press(" ")
    tab.wait_until(f"drawn.at(-1) > {start + 60}")
    assert len([number for number in tab.drawn if start < number <= start + 60]) < 30


def test_the_page_reconnects_by_itself(looping, open_tab):
    process = looping()
    tab = open_tab(process.url)
    tab.wait_until("drawn.length > 3")
    process.kill()
    tab.wait_for_text(".notice", "Trying again")
    count = len(tab.drawn)
    looping(port=urlsplit(process.url).port)
    tab.wait_until(f"drawn.length > {count + 3}")
    assert tab.drawn[count] == 0 and tab.page.locator(".notice").is_hidden()
