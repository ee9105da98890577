"""A video packet: a part of a frame, and all that a receiver who has seen no other needs to place it."""

from typing import NamedTuple

from hvqvideo.codec.headers import varint
from hvqvideo.container.fields import Fields, too_new
from hvqvideo.container.records import MAX_DATA_BYTES
from hvqvideo.errors import FormatError, VersionError
from hvqvideo.link.wire.description import Description, describe, read_description
from hvqvideo.link.wire.envelope import NUMBERS, VIDEO, VIDEO_1, Message

PACING = 0.4
"""A frame's packets leave within this share of its time, so that the frame is hardly delayed."""

_HAS_OPTIONS = 0x80
_OPTIONS = ("fragment", "repeats", "crowd", "round_trip")
"""Varints, each present if its bit of the options byte is set. The next bit is for `data`."""
_HAS_DATA = 1 << len(_OPTIONS)


class Packet(NamedTuple):
    number: int
    description: Description
    unit: bytes
    """A frame header and slices, or a fragment. Empty in an end mark, whose frame is the first not sent."""
    fragment: int = 0
    """0 for a whole unit. Otherwise twice the fragment's place, counted from 1, and 1 more for the last."""
    repeats: int = 0
    """How many frames just before this one were not coded."""
    crowd: int = 0
    """Receivers are to report 2 ** crowd times less."""
    round_trip: int = 0
    """In milliseconds, or 0 if this packet does not say."""
    data: bytes = b""

    @property
    def lead(self) -> int:
        return (VIDEO_1 if self.description.version == 1 else VIDEO) | self.description.builtin_number

    def body(self) -> bytes:
        if self.description.version == 1:
            return describe(self.description) + self.unit
        flags, options = 0, b""
        for bit, name in enumerate(_OPTIONS):
            if value := getattr(self, name):
                flags, options = flags | (1 << bit), options + varint(value)
        if self.data:
            flags, options = flags | _HAS_DATA, options + varint(len(self.data)) + self.data
        start = (self.number % NUMBERS).to_bytes(2, "little")
        if not flags:
            return start + describe(self.description) + self.unit
        return start + describe(self.description, _HAS_OPTIONS) + bytes([flags]) + options + self.unit


def read_packet(message: Message) -> Packet | None:
    """None unless the message is valid video. Video from a newer hvqvideo raises VersionError."""
    fields = Fields(message.body)
    try:
        if message.kind == VIDEO_1:
            description, _ = read_description(fields, message.lead - VIDEO_1, 1, 0)
            return Packet(message.serial, description, fields.take(fields.left))
        return _read_version_2(fields, message.lead - VIDEO) if message.kind == VIDEO else None
    except VersionError:
        raise
    except FormatError:
        return None


def _read_version_2(fields: Fields, builtin_number: int) -> Packet | None:
    number = fields.fixed(2)
    description, has_options = read_description(fields, builtin_number, 2, _HAS_OPTIONS)
    flags = fields.fixed() if has_options else 0
    if flags >= 2 * _HAS_DATA:
        raise too_new("the packet uses an unknown feature")
    fragment, repeats, crowd, round_trip = (
        fields.varint() if (flags >> bit) & 1 else 0 for bit in range(len(_OPTIONS))
    )
    data = fields.take(fields.varint()) if flags & _HAS_DATA else b""
    if fragment == 1 or len(data) > MAX_DATA_BYTES:
        return None
    return Packet(number, description, fields.take(fields.left), fragment, repeats, crowd, round_trip, data)
