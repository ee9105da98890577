"""Reading a camera through OpenCV."""

import math
import os
import re
from typing import Any

import numpy as np

from hvqvideo.errors import DamageError, HvqError, UsageError
from hvqvideo.media.format import DEFAULT_FPS, parse_rate
from hvqvideo.media.frame import Frame, as_frame
from hvqvideo.media.opencv import load_opencv
from hvqvideo.media.read.rates import FASTEST_CLAIM
from hvqvideo.media.read.scale import fitted, shape_of
from hvqvideo.media.read.source import Request, Source

_QUEUE_FRAMES = 2  # With one buffer, V4L2 has nowhere to put a frame while the last is read, and loses half.
_MJPEG = int.from_bytes(b"MJPG", "little")
_TRIES = 5  # A spoilt JPEG fails one read.


def camera_index(path: str) -> int | None:
    """Of camera:N, /dev/videoN or a link to one, as in /dev/v4l/by-id."""
    if path.startswith("camera:") and not os.path.lexists(path):
        if not re.fullmatch(r"camera:[0-9]{1,4}", path):
            raise UsageError(f"{path} is not a file, and a camera is named by its number, as in camera:0")
        return int(path.removeprefix("camera:"))
    device = re.fullmatch(r"/dev/video([0-9]{1,4})", os.path.realpath(path))
    return int(device[1]) if device else None


class CameraSource(Source):
    """Asks the camera for the size and rate wanted; `format` has the size it gives and the rate it claims."""

    live = runs_on = True

    def __init__(self, index: int, request: Request) -> None:
        cv2 = load_opencv("a camera", "pipe its video in from another program")
        Frame.from_bgr(np.zeros((2, 2), np.uint8))  # Loading the kernel later would spoil the frames' times.
        self.name = f"camera {index}"
        self._capture = cv2.VideoCapture(index)
        try:
            if not self._capture.isOpened():
                raise HvqError(
                    f"cannot open {self.name}: check that it is plugged in, allowed and not in use"
                )
            self._negotiate(cv2, request)
            self._first: Any = self._grab()
            claimed = self._capture.get(cv2.CAP_PROP_FPS)
            self.has_rate = math.isfinite(claimed) and 1 <= claimed <= FASTEST_CLAIM
            rate = parse_rate(f"{claimed:.3f}") if self.has_rate else DEFAULT_FPS
            self.format = request.rgb_format(self._first.shape[1], self._first.shape[0], rate)
        except BaseException:
            self.close()
            raise

    def read(self) -> Frame:
        image, self._first = self._grab() if self._first is None else self._first, None
        frame = as_frame(image, self.format)
        return fitted(frame, frame.width / frame.height / shape_of(self.format), self.format)

    def close(self) -> None:
        self._capture.release()

    def _negotiate(self, cv2: Any, request: Request) -> None:
        """Over USB, large or quick video often fits only as MJPEG. Otherwise, uncompressed is better."""
        capture = self._capture
        wanted: dict[int, float] = {}
        if request.size:
            wanted = {cv2.CAP_PROP_FRAME_WIDTH: request.size[0], cv2.CAP_PROP_FRAME_HEIGHT: request.size[1]}
        if request.fps:
            wanted[cv2.CAP_PROP_FPS] = float(request.fps)

        def shortfall(coding: float | None = None) -> float:
            if coding:
                capture.set(cv2.CAP_PROP_FOURCC, coding)
            for key, value in wanted.items():
                capture.set(key, value)
            return sum(max(1 - capture.get(key) / value, 0) for key, value in wanted.items())

        capture.set(cv2.CAP_PROP_BUFFERSIZE, _QUEUE_FRAMES)
        if (missed := shortfall()) > 0.01:
            usual = capture.get(cv2.CAP_PROP_FOURCC)
            if shortfall(_MJPEG) >= missed:
                shortfall(usual)

    def _grab(self) -> Any:
        for _ in range(_TRIES):
            delivered, image = self._capture.read()
            if delivered:
                return image
        raise DamageError(f"{self.name} stopped delivering frames")
