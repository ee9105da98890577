import sys
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).parents[2] / "benchmarks"))

from harness.chromium import find_chromium, launched
from watching import Tab

import hvqvideo


@pytest.fixture(scope="session")
def encoded():
    """Turn frames into the bytes of a file."""

    def encode(frames, data=b"", **options):
        encoder = hvqvideo.Encoder(frames[0].width, frames[0].height, **options)
        return b"".join(encoder.encode(frame, data) for frame in frames) + encoder.finish()

    return encode


@pytest.fixture
def serve(start_hvqvideo):
    """Start `hvqvideo serve`. The process that it gives has a `url`."""

    def start(*arguments, port=0, **options):
        process = start_hvqvideo("serve", *arguments, "--listen", f"127.0.0.1:{port}", **options)
        process.url = process.stdout.readline().decode().strip()
        assert process.url, process.stderr.read()
        return process

    return start


@pytest.fixture(scope="module")  # While Playwright runs, no other event loop can in this thread.
def browser():
    pytest.importorskip("playwright")
    if not (program := find_chromium()):
        pytest.skip("there is no Chromium")
    with launched(program) as running:
        yield running


@pytest.fixture
def open_tab(browser):
    tabs = []

    def open_one(url, **options):
        tabs.append(Tab(browser.new_context(**options), url))
        return tabs[-1]

    yield open_one
    for tab in tabs:
        tab.page.context.close()
    assert not [error for tab in tabs for error in tab.errors]
