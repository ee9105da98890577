"""docs/packet-format.md: envelopes, parity, reports and serial framing."""

import hmac
from typing import NamedTuple
from zlib import crc32

from .basics import ByteReader, require

PARITY, REPORT, SEALED = 0x24, 0x28, 0x2C


class Message(NamedTuple):
    lead: int
    stream: int | bytes
    serial: int
    body: bytes


class Key(NamedTuple):
    secret: bytes
    cipher: type
    """ChaCha20-Poly1305, which the standard library lacks."""


def open_envelope(datagram, key, seen, purpose=b"hvqvideo 2 video"):
    require(
        crc32(b"HVQP" + datagram[:-4]) == int.from_bytes(datagram[-4:], "little"), "wrong packet checksum"
    )
    fields = ByteReader(datagram[:-4])
    lead = fields.uint(1)
    require(lead >> 4 in (1, 2), "unknown packet version")
    require((lead == SEALED) == (key is not None), "a key is missing, or should be")
    if lead != SEALED:
        return Message(lead, fields.uint(2), fields.uint(2), fields.take(fields.remaining))
    run, counter = fields.take(12), fields.take(5)
    run_key = hmac.digest(hmac.digest(run, key.secret, "sha256"), purpose + b"\1", "sha256")
    content = key.cipher(run_key).decrypt(counter + bytes(7), fields.take(fields.remaining), datagram[:18])
    seen["sealed packet"] += 1
    return Message(content[0], run, int.from_bytes(counter[:2], "little"), content[1:])


def times(a, b):
    product = 0
    for bit in range(8):
        product ^= a * ((b >> bit) & 1)
        a = (a << 1) ^ (0x11D * (a >> 7))
    return product


def inverse(a):
    return next(b for b in range(256) if times(a, b) == 1)


def plus_times(row, factor, other):
    """Rows are dictionaries: weights by serial, and the bytes of the sum by ("byte", place)."""
    sums = {name: row.get(name, 0) ^ times(factor, other.get(name, 0)) for name in row.keys() | other.keys()}
    return {name: value for name, value in sums.items() if value}


def byte_row(data):
    return {("byte", place): byte for place, byte in enumerate(data) if byte}


def unknowns(row):
    return [name for name in row if isinstance(name, int)]


def read_parity(serial, body):
    fields = ByteReader(body)
    newest, mask = serial - fields.varint(), fields.varint()
    serials = [newest, *(newest - 1 - bit for bit in range(mask.bit_length()) if (mask >> bit) & 1)]
    weights = {each: inverse(128 ^ (serial % 128) ^ (each % 128)) for each in serials}
    return weights | byte_row(fields.take(fields.remaining))


def rebuild(messages, seen):
    """From messages by their full serials: those that are video, and those that the parity gives back."""
    video = {serial: message for serial, message in messages.items() if message.lead != PARITY}
    stream = next(iter(messages.values())).stream
    rows = {}
    for serial in messages.keys() - video.keys():
        row = read_parity(serial, messages[serial].body)
        seen["parity", "sum" if len(unknowns(row)) > 1 else "resent"] += 1
        if not set(unknowns(row)) - video.keys():
            continue
        for known in video.keys() & row.keys():
            symbol = video[known].body + bytes([video[known].lead])
            row = plus_times(row, row[known], {known: 1} | byte_row(symbol))
        for pivot in rows.keys() & row.keys():
            row = plus_times(row, row[pivot], rows[pivot])
        if unknowns(row):
            pivot = unknowns(row)[0]
            row = plus_times({}, inverse(row[pivot]), row)
            rows = {name: plus_times(other, other.get(pivot, 0), row) for name, other in rows.items()}
            rows[pivot] = row
    for serial, row in rows.items():
        if unknowns(row) == [serial]:
            size = 1 + max(name[1] for name in row if name != serial)
            symbol = bytes(row.get(("byte", place), 0) for place in range(size))
            video[serial] = Message(symbol[-1], stream, serial % 2**16, symbol[:-1])
            seen["rebuilt packet"] += 1
    return [video[serial] for serial in sorted(video)]


def read_report(message):
    require(message.lead == REPORT, "not a report")
    fields = ByteReader(message.body)
    report = {
        name: fields.uint(size)
        for name, size in [("receiver", 2), ("newest", 2), ("received", 4), ("loss", 1), ("bursts", 1)]
    }
    report |= {name: fields.varint() for name in ("held", "jitter", "ruined", "awaited")}
    serial, missing = report["newest"] - report["awaited"], []
    while fields.remaining:
        serial -= fields.varint()
        missing.append(serial % 2**16)
    return report | {"missing": missing}


def split_serial_line(data):
    packets = []
    for stuffed in filter(None, data.split(b"\0")):
        fields, packet = ByteReader(stuffed), b""
        while fields.remaining:
            code = fields.uint(1)
            packet += fields.take(code - 1)
            packet += b"\0" * (code < 255 and fields.remaining > 0)
        packets.append(packet)
    return packets
