"""An OpenCV window for video."""

import os
import subprocess
import sys
import time
from contextlib import suppress

from hvqvideo.errors import HvqError
from hvqvideo.media.colour import Pixels
from hvqvideo.media.format import Geometry, Size
from hvqvideo.media.frame import Frame
from hvqvideo.media.opencv import load_opencv

QUIT = "quit"

_ALTERNATIVE = (
    "watch in a browser with `hvqvideo serve IN`, or write a file as in `hvqvideo decode IN.hvq OUT.mp4`"
)
_FIRST_SIZE_LIMIT = 1600, 900
_MIN_PICTURE_WIDTH = 640  # small video is enlarged, which leaves room for an overlay's lines and text
_MAX_STRETCH = 8
_LONGEST_STANDSTILL = 0.05  # seconds
_TRIAL = """
import sys
sys.path[:] = sys.argv[1:]
import cv2, resource
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # Qt's abort is expected, and should leave no core file
cv2.namedWindow("hvqvideo")
"""
_TRIAL_SECONDS = 20
_KEY_CODES = {  # X11, Windows, macOS
    "left": (0xFF51, 0x250000, 0xF702),
    "up": (0xFF52, 0x260000, 0xF700),
    "right": (0xFF53, 0x270000, 0xF703),
    "down": (0xFF54, 0x280000, 0xF701),
    "home": (0xFF50, 0x240000, 0xF729),
    "end": (0xFF57, 0x230000, 0xF72B),
    QUIT: (27, ord("q"), ord("Q")),
}
_KEY_NAMES = {code: name for name, codes in _KEY_CODES.items() for code in codes}


class Window:
    """A resizable window that keeps the picture's shape. Use it from the main thread, and `poll` it often.

    with Window("camera", format) as window:
        for frame in frames:
            window.show(frame)
            if window.poll() == QUIT:
                break
    """

    def __init__(self, title: str, format: Geometry) -> None:
        check_display()
        self._cv2 = cv2 = load_opencv("a window", _ALTERNATIVE)
        self._name = f"hvqvideo-{id(self)}"  # OpenCV finds windows by name, and reliably only in ASCII
        self._was_visible = False
        self._shown_at = 0.0
        self.size = picture_size(format)
        cv2.namedWindow(self._name, cv2.WINDOW_NORMAL | cv2.WINDOW_KEEPRATIO | cv2.WINDOW_GUI_NORMAL)
        cv2.setWindowTitle(self._name, title.encode(errors="replace").decode())
        shrink = min(1, *(limit / side for limit, side in zip(_FIRST_SIZE_LIMIT, self.size, strict=True)))
        cv2.resizeWindow(self._name, *(max(1, round(side * shrink)) for side in self.size))
        self._is_closed()

    def render(self, frame: Frame) -> Pixels:
        """The frame as RGB at `size`, ready to be drawn on and given to `show_rgb`."""
        rgb = frame.to_rgb()
        return rgb if (frame.width, frame.height) == self.size else self._cv2.resize(rgb, self.size)

    def show(self, frame: Frame, caption: str = "") -> None:
        self.show_rgb(self.render(frame), caption)

    def show_unless_behind(self, frame: Frame, behind: bool) -> str | None:
        """Show and poll; or, while `behind`, drop the frame unless the picture has stood still too long."""
        if behind and time.monotonic() < self._shown_at + _LONGEST_STANDSTILL:
            return None
        self.show(frame)
        self._shown_at = time.monotonic()
        return self.poll()

    def show_rgb(self, rgb: Pixels, caption: str = "") -> None:
        if self._is_closed():  # imshow would open it again
            return
        cv2 = self._cv2
        image = cv2.cvtColor(rgb, cv2.COLOR_RGB2BGR)
        if caption:
            zoom = max(1, image.shape[1] / 960)
            image[: round(24 * zoom)] //= 3
            origin = round(6 * zoom), round(17 * zoom)
            cv2.putText(
                image, caption, origin, cv2.FONT_HERSHEY_SIMPLEX, zoom / 2, (255,) * 3, 1, cv2.LINE_AA
            )
        cv2.imshow(self._name, image)

    def poll(self, seconds: float = 0) -> str | None:
        """Paint, and wait up to `seconds` for a key: a lower-case character or a name such as "left".

        Q, Escape and the close button all give QUIT.
        """
        code = self._cv2.waitKeyEx(max(1, round(seconds * 1000)))
        if self._is_closed():
            return QUIT
        return _KEY_NAMES.get(code) or (chr(code).lower() if 32 <= code < 127 else None)

    def close(self) -> None:
        with suppress(self._cv2.error):  # the user may have closed it already
            self._cv2.destroyWindow(self._name)
            self._cv2.waitKey(1)

    def __enter__(self) -> "Window":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _is_closed(self) -> bool:
        try:
            state = self._cv2.getWindowProperty(self._name, self._cv2.WND_PROP_VISIBLE)
        except self._cv2.error:
            return True
        # Cocoa gives 0 for a window that is only minimised or hidden.
        visible = state >= (0 if sys.platform == "darwin" else 1)
        self._was_visible |= visible  # some back ends never report a window as visible
        return self._was_visible and not visible


def picture_size(format: Geometry) -> Size:
    """The size at which square pixels show the picture in its true shape, with none of its detail lost."""
    aspect = min(max(float(format.aspect or 1), 1 / _MAX_STRETCH), _MAX_STRETCH)
    width, height = format.width * max(aspect, 1), format.height / min(aspect, 1)
    zoom = -(-_MIN_PICTURE_WIDTH // max(width, height))
    return round(width * zoom), round(height * zoom)


def check_display() -> None:
    """Raise HvqError if no window can be opened. Qt would abort the process, so a child tries first."""
    needs_server = sys.platform not in ("win32", "darwin")
    if needs_server and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        raise HvqError(f"there is no display to open a window on (DISPLAY is not set): {_ALTERNATIVE}")
    cv2 = load_opencv("a window", _ALTERNATIVE)
    if any(line.split() == ["GUI:", "NONE"] for line in cv2.getBuildInformation().splitlines()):
        raise HvqError(
            "this OpenCV is a headless build: run `pip uninstall opencv-python-headless` and "
            f"`pip install --force-reinstall opencv-python`, or {_ALTERNATIVE}"
        )
    if needs_server and not _trial_window_opens():
        raise HvqError(
            f"cannot open a window on display {os.environ.get('DISPLAY', '(not set)')}: check that its "
            f"X server is running and that libxcb, libSM and libICE are installed, or {_ALTERNATIVE}"
        )


def _trial_window_opens() -> bool:
    command = [sys.executable, "-c", _TRIAL, *sys.path]
    try:
        trial = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_TRIAL_SECONDS)
    except subprocess.TimeoutExpired:
        return False
    return trial.returncode == 0
