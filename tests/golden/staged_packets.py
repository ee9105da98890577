"""Packets of version 2 put together without the sender, so that they use every option whatever it chooses."""

import hmac
from itertools import zip_longest
from random import Random
from zlib import crc32

from cryptography.hazmat.primitives.ciphers.aead import ChaCha20Poly1305
from reference.envelopes import PARITY, SEALED, inverse, times
from reference.headers import FORMAT_2, KEY, REPEAT

from . import pack_packets
from .synthetic import varints

VIDEO = 0x23
STREAM, RUN = b"\x34\x12", bytes(range(12))
FORMAT_FIELDS = 64, 32, 7, 1, 4, 3


def video(frame, unit=b"", fragment=0, repeats=0, crowd=0, round_trip=0, data=b""):
    """A packet's lead and body."""
    options = fragment, repeats, crowd, round_trip, len(data)
    flags = sum(bool(value) << bit for bit, value in enumerate(options))
    body = frame.to_bytes(2, "little") + bytes([0, 128 * bool(flags)]) + varints(*FORMAT_FIELDS)
    return VIDEO, body + varints(*filter(None, (flags, *options))) + data + unit


def parity(messages, count):
    """The next packet's lead and body, if it is the sum of the last `count` video packets."""
    serials = [serial for serial, (lead, _) in enumerate(messages) if lead == VIDEO][-count:]
    total, own, newest = b"", len(messages), serials[-1]
    for serial in serials:
        weight, symbol = inverse(128 ^ own ^ serial), messages[serial][1] + bytes([VIDEO])
        total = bytes(a ^ times(weight, b) for a, b in zip_longest(total, symbol, fillvalue=0))
    mask = sum(1 << (newest - 1 - serial) for serial in serials[:-1])
    return PARITY, varints(own - newest, mask) + total.rstrip(b"\0")


def envelope(serial, lead, body, secret):
    if secret:
        counter = serial.to_bytes(5, "little")
        head = bytes([SEALED]) + RUN + counter
        run_key = hmac.digest(hmac.digest(RUN, secret, "sha256"), b"hvqvideo 2 video\1", "sha256")
        packet = head + ChaCha20Poly1305(run_key).encrypt(counter + bytes(7), bytes([lead]) + body, head)
    else:
        packet = bytes([lead]) + STREAM + serial.to_bytes(2, "little") + body
    return packet + crc32(b"HVQP" + packet).to_bytes(4, "little")


def mended(secret=None):
    """Slices, fragments and both kinds of repeat. Three packets are left out, and parity gives them back."""
    random = Random(7)

    def unit(flags, first, tiles):
        return bytes([FORMAT_2 | flags, 0x33, 128 | 40]) + varints(first, tiles, 0, 90) + random.randbytes(90)

    whole = unit(0, 0, 2)
    messages = [video(0, unit(KEY, 0, 1)), video(0, unit(KEY, 1, 1))]
    messages.append(parity(messages, 1))
    messages += [
        video(1, whole[:30], fragment=2, data=b"with the first fragment"),
        video(1, whole[30:70], fragment=4),
        video(1, whole[70:], fragment=7),
    ]
    for count in (3, 4):
        messages.append(parity(messages, count))
    messages += [video(4, unit(0, 0, 2), repeats=2), video(5, REPEAT, data=b"with a repeat")]
    messages += [video(6, unit(0, 0, 2), crowd=1, round_trip=200), video(7)]
    lost = 1, 3, 5
    return pack_packets(
        envelope(at, *message, secret) for at, message in enumerate(messages) if at not in lost
    )
