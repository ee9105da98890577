"""Playing a clip: keys, timing and the overlay."""

import time
from collections.abc import Callable, Iterable
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from hvqvideo.errors import FormatError
from hvqvideo.media.format import Geometry
from hvqvideo.media.frame import Frame
from hvqvideo.media.show.overlay import BAR_COUNT, draw_bit_rate, draw_quadtree
from hvqvideo.media.show.window import QUIT, Window

KEYS = (
    "space: pause; , and .: step; left and right: 5 s; down and up: 60 s; "
    "home and end: first and last frame; l: loop; o: overlay; q or escape: quit"
)

_SEEK_SECONDS = {"left": -5, "right": 5, "down": -60, "up": 60}
_STEPS = {",": -1, ".": 1}
_LONGEST_WAIT = 0.05  # Python sees Ctrl-C only between waits


class Clip(Geometry, Protocol):
    """What the player plays. Asking for the next frame should be cheap; a jump may be slow."""

    def __len__(self) -> int: ...

    def __getitem__(self, number: int, /) -> Frame: ...

    def bits(self, number: int, /) -> int:
        """A frame's coded size. Asked for frames that were not decoded, so it must be cheap."""

    def leaves(self, number: int, /) -> NDArray[np.integer]:
        """(count, 4): x, y, size and kind (0 skip, 1 inter, 2 intra). Asked for the frame last fetched."""


def play(clip: Clip, title: str = "hvqvideo", *, loop: bool = False, overlay: bool = False) -> None:
    """Show the clip in a window until it ends or the user quits."""
    if not len(clip):
        raise FormatError("there is nothing to play: the clip has no frames")
    with Window(title, clip) as window:
        Player(clip, window, loop=loop, overlay=overlay).run()


def play_once(frames: Iterable[Frame], geometry: Geometry, title: str) -> None:
    """Show frames that allow no seeking, so only the keys that quit work."""
    interval, origin = float(1 / geometry.fps), None
    with Window(title, geometry) as window:
        for number, frame in enumerate(frames):
            origin = origin or time.monotonic()
            due = origin + number * interval
            while (wait := due - time.monotonic()) > 0:
                if window.poll(min(wait, _LONGEST_WAIT)) == QUIT:
                    return
            if window.show_unless_behind(frame, behind=-wait > interval) == QUIT:
                return


class Player:
    """The clock alone decides which frame is due, so a slow machine drops frames and never drifts."""

    def __init__(
        self,
        clip: Clip,
        window: Window,
        *,
        loop: bool = False,
        overlay: bool = False,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._clip, self._window, self._clock = clip, window, clock
        self._loop, self._overlay, self._paused = loop, overlay, False
        self._fps = float(clip.fps)
        self._number = -1

    def run(self) -> None:
        self._seek(0)
        while True:
            wait = (
                _LONGEST_WAIT
                if self._paused
                else self._origin + (self._number + 1) / self._fps - self._clock()
            )
            key = self._window.poll(min(max(wait, 0), _LONGEST_WAIT))
            if key == QUIT:
                return
            if key:
                self._press(key)
            if not self._paused and not self._advance():
                return

    def _advance(self) -> bool:
        """Show the frame that is due. False when the clip is over."""
        count = len(self._clip)
        due = int((self._clock() - self._origin) * self._fps)
        if due >= count and self._loop:
            self._origin += due // count * count / self._fps
            self._show(due % count)
        elif due >= count and self._number == count - 1:
            return False
        elif due > self._number:
            self._show(min(due, count - 1))
        return True

    def _press(self, key: str) -> None:
        target = self._number
        if key == " ":
            self._paused = not self._paused
        elif key in _STEPS:
            self._paused = True
            target += _STEPS[key]
        elif key in _SEEK_SECONDS:
            seconds = _SEEK_SECONDS[key]
            target += round(seconds * self._fps) or seconds // abs(seconds)
        elif key == "home":
            target = 0
        elif key == "end":
            self._paused, target = True, len(self._clip) - 1  # or the player would exit at once
        else:
            self._loop ^= key == "l"
            self._overlay ^= key == "o"
            self._show(target)
            return
        self._seek(min(max(target, 0), len(self._clip) - 1))

    def _seek(self, number: int) -> None:
        self._show(number)
        self._origin = (
            self._clock() - number / self._fps
        )  # read after the jump, whose cost is not playing time

    def _show(self, number: int) -> None:
        clip = self._clip
        if number != self._number:
            self._frame, self._number = clip[number], number
        image = self._window.render(self._frame)
        caption = ["paused"] * self._paused + ["loop"] * (self._loop and (self._paused or self._overlay))
        if self._overlay:
            scale = image.shape[1] / clip.width, image.shape[0] / clip.height
            bits = [clip.bits(recent) for recent in range(max(0, number + 1 - BAR_COUNT), number + 1)]
            last_second = bits[-max(1, round(self._fps)) :]
            draw_quadtree(image, clip.leaves(number), scale)
            draw_bit_rate(image, bits)
            caption[:0] = (
                f"{bits[-1]} bits",
                f"{sum(last_second) / len(last_second) * self._fps / 1000:.0f} kbit/s",
            )
        if caption:
            caption.insert(0, f"frame {number} of {len(clip)}")
        self._window.show_rgb(image, "   ".join(caption))
