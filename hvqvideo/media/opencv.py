"""Loading OpenCV, late: only windows and cameras need it, and it cannot load without libGL."""

from typing import Any

from hvqvideo.errors import HvqError


def load_opencv(purpose: str, alternative: str) -> Any:
    """The cv2 module, or an error that says what `purpose` lacks and offers `alternative`."""
    try:
        import cv2
    except ImportError as error:
        if ".so" in str(error):
            remedy = "install its system libraries (on Debian or Ubuntu: apt install libgl1 libglib2.0-0)"
        else:
            remedy = "run `pip install opencv-python`"
        raise HvqError(
            f"{purpose} needs OpenCV, which did not load ({error}): {remedy}, or {alternative}"
        ) from error
    return cv2
