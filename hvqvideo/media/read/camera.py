"""Reading a camera through OpenCV."""

import math
from fractions import Fraction

from hvqvideo.errors import DamageError, HvqError
from hvqvideo.media.format import Size, VideoFormat, parse_rate
from hvqvideo.media.frame import Frame
from hvqvideo.media.opencv import load_opencv
from hvqvideo.media.read.source import Source

_USUAL_FPS = Fraction(30)


class CameraSource(Source):
    """Asks the camera for `size` and `fps`; `format` is what it really gives."""

    live = True

    def __init__(self, index: int, size: Size | None, fps: Fraction | None) -> None:
        cv2 = load_opencv("a camera", "pipe its video in from another program")
        self._index = index
        self._capture = cv2.VideoCapture(index)
        try:
            if not self._capture.isOpened():
                raise HvqError(
                    f"cannot open camera {index}: check that it is plugged in, allowed and not in use"
                )
            if size:
                self._capture.set(cv2.CAP_PROP_FRAME_WIDTH, size[0])
                self._capture.set(cv2.CAP_PROP_FRAME_HEIGHT, size[1])
            if fps:
                self._capture.set(cv2.CAP_PROP_FPS, float(fps))
            first = self._grab()
            reported = self._capture.get(cv2.CAP_PROP_FPS)
            known = math.isfinite(reported) and reported >= 1
            rate = parse_rate(f"{reported:.3f}") if known else fps or _USUAL_FPS
            self.format = VideoFormat(first.width, first.height, rate, Fraction(1))
            self._first: Frame | None = first
        except BaseException:
            self.close()
            raise

    def read(self) -> Frame:
        frame, self._first = self._first or self._grab(), None
        return frame

    def close(self) -> None:
        self._capture.release()

    def _grab(self) -> Frame:
        delivered, image = self._capture.read()
        if not delivered:
            raise DamageError(f"camera {self._index} stopped delivering frames")
        return Frame.from_bgr(image)
