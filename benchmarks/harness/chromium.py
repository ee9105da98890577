"""Headless Chromium, for the browser's benchmark and its tests."""

import contextlib
import os
import shutil
from collections.abc import Iterator
from typing import Any

# Left alone, it keeps calling its maker's servers.
_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def find_chromium() -> str | None:
    names = filter(
        None, [os.environ.get("HVQVIDEO_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    )
    return next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def launched(program: str) -> Iterator[Any]:
    """Playwright's Browser."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_FLAGS)
