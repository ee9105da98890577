"""The fields that file headers and packets have in common."""

from fractions import Fraction

from hvqvideo.errors import DamageError, FormatError, UsageError, VersionError
from hvqvideo.media.format import MATRICES, SITINGS, Size, VideoFormat

COLOUR_BITS = 5
_MAX_VARINT_BYTES = 9


def too_new(what: str) -> VersionError:
    return VersionError(f"{what}, which needs a newer hvqvideo: upgrade to read it")


class Fields:
    """A cursor over bytes. Reading past their end raises DamageError."""

    def __init__(self, data: bytes, position: int = 0) -> None:
        self._data = data
        self.position = position

    @property
    def left(self) -> int:
        return len(self._data) - self.position

    def take(self, count: int) -> bytes:
        if count > self.left:
            raise DamageError("a field runs past the end of its record")
        self.position += count
        return self._data[self.position - count : self.position]

    def fixed(self, size: int = 1) -> int:
        return int.from_bytes(self.take(size), "little")

    def varint(self) -> int:
        value = 0
        for place in range(_MAX_VARINT_BYTES):
            byte = self.fixed()
            value |= (byte & 0x7F) << (7 * place)
            if byte < 0x80:
                return value
        raise DamageError("a number is too long")

    def pair(self) -> tuple[int, int]:
        return self.varint(), self.varint()


def check_size_limit(format: VideoFormat, max_size: Size | None) -> None:
    if max_size and (format.width > max_size[0] or format.height > max_size[1]):
        raise FormatError(
            f"the video is {format.width}x{format.height}, past the limit of {max_size[0]}x{max_size[1]}"
        )


def colour_code(format: VideoFormat) -> int:
    return SITINGS.index(format.siting) | (MATRICES.index(format.matrix) << 2) | (format.full_range << 4)


def make_format(size: Size, fps: tuple[int, int], aspect: tuple[int, int], colour: int) -> VideoFormat:
    """Check what was read against the limits. An aspect of (0, 0) is unknown."""
    siting, matrix = colour & 3, (colour >> 2) & 3
    if siting >= len(SITINGS) or matrix >= len(MATRICES) or colour >> COLOUR_BITS:
        raise too_new(f"the video has colour description {colour}")
    try:
        shape = Fraction(*aspect) if any(aspect) else None
        return VideoFormat(*size, Fraction(*fps), shape, SITINGS[siting], bool(colour >> 4), MATRICES[matrix])
    except ZeroDivisionError:
        raise FormatError("the frame rate or pixel aspect has a denominator of zero") from None
    except UsageError as error:
        raise FormatError(str(error)) from None
