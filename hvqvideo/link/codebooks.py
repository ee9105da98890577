"""Naming a codebook in a packet, and finding the one that a packet names."""

from hvqvideo.codec.codebook import Codebook, builtin
from hvqvideo.errors import FormatError
from hvqvideo.link.packet import Description
from hvqvideo.media.format import VideoFormat


def link_description(format: VideoFormat, codebook: Codebook) -> Description:
    number = codebook.builtin_number
    return Description(format, number, 0 if number else codebook.fingerprint)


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
