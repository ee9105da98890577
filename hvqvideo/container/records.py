"""The framing of what follows the header. A record's first byte tells its form.

A frame's checksum is XORed with its number, so an intact record tells its own number at no cost in bytes.
"""

from binascii import crc32, crc_hqx

CONTROL, MEDIUM, LONG = 0x00, 0xE0, 0xF0
MAX_SHORT, MAX_MEDIUM, MAX_LONG = MEDIUM - 1, (1 << 12) - 1, (1 << 28) - 1
LEAST_RECORD_BYTES = 4
END, DATA = 1, 2
"""The kinds of control record: the one that ends a file, and the caller's own bytes for the next frame."""
MAX_DATA_BYTES = 1024

LOST_FRAME = b"\0"
"""A coded frame with no slices, which stands for one that a link lost."""


def framing(size: int) -> int:
    """The bytes that a record adds to a coded frame of this size."""
    return 3 if size <= MAX_SHORT else 6 if size <= MAX_MEDIUM else 9


def record_bytes(payload: bytes | None) -> int:
    """Every byte that a frame adds to a file."""
    return len(payload) + framing(len(payload)) if payload else 0


def max_frame_bytes(tiles: int) -> int:
    return min(8192 * tiles + 65536, MAX_LONG)


def frame_record(number: int, payload: bytes) -> bytes:
    size = len(payload)
    if size <= MAX_SHORT:
        body = size.to_bytes(1, "big") + payload
        return body + (crc_hqx(body, 0xFFFF) ^ number & 0xFFFF).to_bytes(2, "little")
    if size <= MAX_MEDIUM:
        head = ((MEDIUM << 8) | size).to_bytes(2, "big")
    else:
        head = ((LONG << 24) | size).to_bytes(4, "big")
        head += bytes([crc32(head) & 0xFF])  # spares a reader from checksumming most false lengths
    check = crc32(payload, crc32(head)) ^ number & 0xFFFF_FFFF
    return b"".join((head, payload, check.to_bytes(4, "little")))


def data_record(data: bytes) -> bytes:
    return control_record(DATA, data) if data else b""


def control_record(kind: int, body: bytes) -> bytes:
    data = bytes([CONTROL, kind]) + len(body).to_bytes(2, "little") + body
    return data + crc32(data).to_bytes(4, "little")
