"""Naming a codebook in a packet, and finding the one that a packet names."""

from dataclasses import dataclass

from hvqvideo.codec.codebook import Codebook, builtin
from hvqvideo.container.fields import check_size_limit
from hvqvideo.errors import FormatError
from hvqvideo.link.wire.description import Description
from hvqvideo.media.format import Size, VideoFormat


def link_description(format: VideoFormat, codebook: Codebook, version: int) -> Description:
    number = codebook.builtin_number
    return Description(format, number, 0 if number else codebook.fingerprint, version)


def codebook_of_link(description: Description, own: Codebook | None) -> Codebook:
    """A link cannot carry a custom codebook, so the receiver must have its `own` copy."""
    if description.builtin_number:
        return builtin(description.builtin_number)
    if own is None or own.fingerprint != description.fingerprint:
        here = f"the one given here is {own.fingerprint:08x}" if own else "none was given here"
        raise FormatError(
            f"codebook mismatch: the sender uses codebook {description.fingerprint:08x}, but {here}; "
            "give the receiver the sender's codebook file"
        )
    return own


@dataclass(frozen=True)
class Admission:
    """Call it to refuse a stream that this receiver cannot or will not decode."""

    own_codebook: Codebook | None
    max_size: Size | None

    def __call__(self, description: Description) -> None:
        check_size_limit(description.format, self.max_size)
        codebook_of_link(description, self.own_codebook)
