"""The images that a folder, a numbered pattern or a glob stands for."""

import glob
import os
import re

from hvqvideo.errors import FormatError

NUMBER_FIELD = re.compile(r"%(0[1-9])?d")

_EXTENSIONS = re.compile(
    r"\.(png|jpe?g|jfif|bmp|tiff?|webp|gif|tga|p[bgpna]m|jp2|j2k|qoi|pcx|sgi|exr|dpx|hdr|jxl|avif|heic)",
    re.IGNORECASE,
)


def image_names(path: str) -> list[str] | None:
    """In natural order, or None if `path` is none of the three. A file's own name is never a pattern."""
    if os.path.isdir(path):
        names = _images(glob.glob(os.path.join(glob.escape(path), "*")))
    elif os.path.lexists(path):
        return None
    elif field := NUMBER_FIELD.search(path):
        before, after = path[: field.start()], path[field.end() :]
        found = glob.glob(f"{glob.escape(before)}[0-9]*{glob.escape(after)}")
        numbers = (name[len(before) : len(name) - len(after)] for name in found)
        names = [
            before + text + after for text in numbers if text.isdecimal() and field[0] % int(text) == text
        ]
    elif re.search(r"[*?]|\[.+\]", path):
        names = _images(glob.glob(path, recursive=True))
    else:
        return None
    if not names:
        raise FormatError(f"cannot read {path}: no images are found there")
    return sorted(names, key=_natural_order)


def _images(names: list[str]) -> list[str]:
    return [
        name for name in names if _EXTENSIONS.fullmatch(os.path.splitext(name)[1]) and os.path.isfile(name)
    ]


def _natural_order(name: str) -> tuple[list[str | int], str]:
    """So that f2 comes before f10."""
    parts = re.split(r"([0-9]+)", name.casefold())
    return [int(part) if place % 2 else part for place, part in enumerate(parts)], name
