"""Reading a sequence of images, or the pages of a TIFF, through Pillow."""

import io
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np
from PIL import Image, ImageOps, ImageSequence, UnidentifiedImageError

from hvqvideo.errors import DamageError, FormatError, HvqError, UsageError
from hvqvideo.media.colour import Pixels, to_pixels
from hvqvideo.media.format import DEFAULT_FPS, Size
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.alpha import Backdrop
from hvqvideo.media.read.scale import fitted, shape_of
from hvqvideo.media.read.source import Request, Source, ignore

_FORMATS = ("PNG", "JPEG", "BMP", "TIFF", "WEBP", "GIF", "PPM", "JPEG2000", "PCX", "SGI")


class ImageSource(Source):
    """Each image is a path or a file's bytes. `open_other` opens a path that is left to ffmpeg."""

    has_rate = False

    def __init__(
        self,
        name: str,
        images: Sequence[str | bytes],
        request: Request,
        open_other: Callable[[str, Request], Source],
    ) -> None:
        self.name, self._request, self._open_other = name, request, open_other
        self._backdrop, self._has_resized = Backdrop(name, request.notify), False
        self._pictures = (picture for image in images for picture in self._pages(image))
        self._first: Pixels | None = next(self._pictures)
        height, width = self._first.shape[:2]
        self._size = width, height
        self.files = [image for image in images if isinstance(image, str)]
        self.expected_frames = len(images) if len(images) > 1 else None
        try:
            self.format = request.rgb_format(width, height, DEFAULT_FPS)
        except UsageError as error:
            raise FormatError(f"cannot read {name}: {error}") from None

    def read(self) -> Frame | None:
        picture, self._first = next(self._pictures, None) if self._first is None else self._first, None
        if picture is None:
            return None
        format, (height, width) = self.format, picture.shape[:2]
        frame = Frame.from_rgb(picture, full_range=format.full_range, matrix=format.matrix)
        if picture.shape[2:] == (4,):
            frame = self._backdrop.under(frame, picture[..., 3])
        if (width, height) != self._size and not self._has_resized:
            self._has_resized = True
            self._request.notify(
                f"{self.name} changes size to {width}x{height}: fitting it into the first shape"
            )
        return fitted(frame, width / height / shape_of(format), format)

    def close(self) -> None:
        self._pictures.close()

    def _pages(self, image: str | bytes) -> Iterator[Pixels]:
        name = image if isinstance(image, str) else self.name
        try:
            with warnings.catch_warnings():  # of odd metadata, and of sizes that are refused below
                warnings.simplefilter("ignore")
                opened = Image.open(image if isinstance(image, str) else io.BytesIO(image), formats=_FORMATS)
            with opened:
                for page in ImageSequence.Iterator(opened) if opened.format == "TIFF" else [opened]:
                    if not _is_thumbnail(page):
                        yield _pixels(ImageOps.exif_transpose(page) or page, self._request.size)
        except UnidentifiedImageError:
            if not isinstance(image, str):
                raise FormatError(f"{name} is not an image that can be read") from None
            yield self._through_ffmpeg(image)
        except Exception as error:  # Pillow's decoders fail in many ways.
            raise DamageError(f"cannot read {name}: {getattr(error, 'strerror', None) or error}") from error

    def _through_ffmpeg(self, path: str) -> Pixels:
        try:
            with self._open_other(path, replace(self._request, size=None, notify=ignore)) as source:
                return next(iter(source)).to_rgb()
        except HvqError as error:
            raise DamageError(str(error)) from error


def _is_thumbnail(page: Image.Image) -> bool:
    """A TIFF's tag 254 marks a smaller copy of another page."""
    return page.tell() > 0 and bool(getattr(page, "tag_v2", {}).get(254, 0) & 1)


def _pixels(image: Image.Image, size: Size | None) -> Pixels:
    """Grey, RGB or RGBA, of 8 bits."""
    if image.mode.startswith("I") or image.mode == "F":
        scale = 255 if image.mode == "F" else 255 / 65535
        image = Image.fromarray(to_pixels(np.nan_to_num(np.asarray(image, np.float32)) * scale))
    if image.has_transparency_data:
        image = image.convert("RGBA")
    elif image.mode != "L":
        image = image.convert("RGB")
    # A photograph may be past the limits, and far larger than is wanted.
    if size and (factor := min(image.width // size[0], image.height // size[1]) // 2) > 1:
        image = image.reduce(factor)
    return np.asarray(image)


def has_pages(image: str | bytes) -> bool:
    """Whether this is a TIFF of several pages, of which ffmpeg would give only the first."""
    try:
        with Image.open(image if isinstance(image, str) else io.BytesIO(image), formats=["TIFF"]) as opened:
            return bool(getattr(opened, "is_animated", False))
    except Exception:  # ffmpeg may do better, and names the fault if not.
        return False
