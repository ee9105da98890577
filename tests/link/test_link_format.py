"""The reference reader, written from docs/packet-format.md, against what the package sends."""

from collections import Counter
from zlib import crc32

import pytest
from cryptography.hazmat.primitives.ciphers.aead import ChaCha20Poly1305
from reference.envelopes import Key, open_envelope, read_report, split_serial_line
from reference.packets import read_frames

from hvqvideo import Decoder, Encoder, UsageError
from hvqvideo.link.receive.reception import Reception
from hvqvideo.link.receive.timeline import Outlets
from hvqvideo.link.wire import cobs

SECRET = bytes(range(32))
KEY = Key(SECRET, ChaCha20Poly1305)


def package_frames(packets, secret):
    kept = []
    reception = Reception(lambda description: None, Outlets(lambda arrival: None, kept.append), secret)
    for packet in packets:
        reception.add(packet, None)
    reception.close()
    return [(frame.payload, frame.data) for frame in kept]


@pytest.mark.parametrize(("secret", "key"), [(None, None), (SECRET, KEY)])
def test_parity_fragments_repeats_and_data(grainy_frames, secret, key):
    encoder, packets = Encoder(96, 64, bitrate="80k", max_packet=150, expect_loss=20, key=secret), []
    for number, now in enumerate([0, 0.04, 0.0401, 0.0402, 0.08, 0.12, 0.16]):
        packets += encoder.encode_packets(grainy_frames[number], b"%d" % number, now=now)
    packets += encoder.poll(0.19) + encoder.poll(0.2) + [encoder.finish()]
    seen = Counter()
    _, frames = read_frames(packets[:1] + packets[2:3] + packets[4:], key, seen)
    assert frames == package_frames(packets, secret) and len(frames) == 7 and frames[-1][1] == b"6"
    assert seen["rebuilt packet"] and all(seen["packet option", name] for name in ("fragment", "repeats"))


@pytest.mark.parametrize(("secret", "key"), [(None, None), (SECRET, KEY)])
def test_a_report(grainy_frames, secret, key):
    encoder, decoder = Encoder(96, 64, bitrate="200k", max_packet=300, key=secret), Decoder(key=secret)
    packets = [packet for frame in grainy_frames[:3] for packet in encoder.encode_packets(frame)]
    arrived = packets[:2] + packets[3:5] + packets[6:]
    for packet in arrived:
        decoder.decode_packet(packet, now=1)
    message = open_envelope(decoder.report(1.025), key, Counter(), b"hvqvideo 2 report" + packets[0][1:13])
    report = read_report(message)
    assert (report["newest"], report["missing"], report["held"]) == (len(packets) - 1, [5, 2], 25)
    assert (report["received"], report["ruined"]) == (sum(map(len, arrived)), 0) and 10 < report["loss"] < 50


def test_serial_framing():
    packets = [b"\0", b"a\0\0b", b"x" * 254, b"x" * 254 + b"\0", bytes(range(256)) * 3]
    assert split_serial_line(b"".join(map(cobs.frame, packets))) == packets


@pytest.mark.parametrize("version", [1, 2])
def test_frame_numbers_wrap_round(moving_frames, version):
    def renumbered(packet, step):
        at = 3 if version == 1 else 5
        number = (int.from_bytes(packet[at : at + 2], "little") + step) % (1 << 16)
        data = packet[:at] + number.to_bytes(2, "little") + packet[at + 2 : -4]
        return data + crc32(b"HVQP" + data).to_bytes(4, "little")

    encoder = Encoder(32, 32, packets=True, format=version)
    packets = [packet for frame in moving_frames(6, 32, 32) for packet in encoder.encode_packets(frame)]
    wrapping = [renumbered(packet, -3) for packet in [*packets, encoder.finish()]]
    assert read_frames(wrapping, None, Counter())[1] == package_frames(packets, None)


def test_format_1_writes_version_1_and_refuses_what_needs_more(moving_frames):
    [frame], encoder = moving_frames(1), Encoder(96, 64, packets=True, format=1)
    assert {packet[0] >> 4 for packet in encoder.encode_packets(frame, now=0)} == {1}
    assert [Encoder(96, 64, format=version).encode(frame)[4] for version in (1, 2)] == [1, 2]
    with pytest.raises(UsageError, match="format 1"):
        encoder.encode_packets(frame, b"data", now=1)
    for option in {"key": SECRET}, {"expect_loss": 5}:
        with pytest.raises(UsageError, match="format 1"):
            Encoder(96, 64, packets=True, format=1, **option)
