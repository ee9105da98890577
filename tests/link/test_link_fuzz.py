"""Mutated packets, parity, reports and serial framing, with their checksums made valid."""

import random
from contextlib import suppress

import pytest
from mutation import mutate

from hvqvideo import Decoder, Encoder, FormatError
from hvqvideo.link.wire import cobs, sealing
from hvqvideo.link.wire.envelope import PARITY, REPORT, unwrap, with_checksum

LIMIT = "512x512"  # A larger picture is valid, and merely slow.
KEY = bytes(32)
OPTIONS = [
    {"quality": 70},
    {"preset": "paper", "bpp": 1},
    {"bpp": 0.6, "refresh": 2, "format": 1},
    {"preset": "slow", "quality": 20},
    {"bpp": 1, "expect_loss": 20},
    {"bpp": 1, "expect_loss": 2},
]


@pytest.fixture(scope="module")
def streams(moving_frames):
    made = []
    for options in OPTIONS:
        encoder, data = Encoder(70, 50, max_packet=90, **options), b"" if "format" in options else b"ab"
        frames = moving_frames(4, 70, 50)
        packets = [packet for frame in frames for packet in encoder.encode_packets(frame, data)]
        made.append(
            [with_checksum(packet[:1] + b"id" + packet[3:-4]) for packet in [*packets, encoder.finish()]]
        )
    return made


def mutated(packet, rng):
    kept = rng.choice([0, 3, 5, 9, 9])  # Mostly spare what names the stream.
    return with_checksum(packet[:kept] + mutate(packet[kept:-4], rng))


def frames_decoded(packets, rng, **options):
    decoder, now, frames = Decoder(threads=1, max_size=LIMIT, **options), rng.choice([None, 0]), []
    for packet in packets:
        with suppress(FormatError):
            frames += decoder.decode_packet(packet, now=now)
        if now is not None:
            now += rng.choice([0, 0.01, 0.01, 0.2])
            frames += decoder.poll(now)
            assert len(decoder.report(now) or b"") < 1200
            assert decoder.due is None or decoder.due > now
    return sum(frame.concealed < 1 for frame in frames + decoder.finish())


def test_fuzzed_packets(streams, fuzz_cases):
    decoded = 0
    for case in range(fuzz_cases):
        rng = random.Random(case)
        packets = [mutated(packet, rng) if rng.random() < 0.3 else packet for packet in rng.choice(streams)]
        decoded += frames_decoded(packets, rng)
    assert decoded > fuzz_cases


def test_fuzzed_parity(streams, fuzz_cases):
    """Lost video is rebuilt from wrong sums, so anything at all may come of them."""
    decoded = 0
    for case in range(fuzz_cases):
        rng, packets = random.Random(case), []
        for packet in rng.choice(streams[-2:]):
            if packet[0] == PARITY:
                packets += [mutated(packet, rng) if rng.random() < 0.4 else packet]
            elif rng.random() < 0.75:
                packets.insert(len(packets) - rng.choice([0, 0, 0, 3]), packet)
        decoded += frames_decoded(packets, rng)
    assert decoded > fuzz_cases


def test_fuzzed_packets_from_one_who_has_the_key(streams, fuzz_cases):
    decoded = 0
    for case in range(fuzz_cases):
        rng, envelopes = random.Random(case), sealing.SealedSenderEnvelopes(KEY)
        packets = []
        for lead, _, serial, body, _ in map(unwrap, rng.choice(streams[-2:])):
            if rng.random() < 0.2:
                lead, body = rng.choice([lead, lead, rng.randrange(256)]), mutate(body, rng)
                serial = rng.choice([serial] * 8 + [rng.randrange(1 << 17), rng.randrange(1 << 40)])
            packet = envelopes.wrap(lead, serial, body)
            packets.append(mutated(packet, rng) if rng.random() < 0.05 else packet)
        decoded += frames_decoded(packets, rng, key=KEY)
    assert decoded > fuzz_cases


def test_fuzzed_reports(moving_frames, fuzz_cases):
    frames, heard = moving_frames(5, 32, 32), 0
    for case in range(fuzz_cases):
        rng, decoder, sent = random.Random(case), Decoder(threads=1), 0
        encoder = Encoder(32, 32, bitrate="80k", max_packet=200, threads=1, group=rng.random() < 0.1)
        for number, frame in enumerate(frames):
            now = number / 25
            for packet in encoder.encode_packets(frame, bytes(120), now=now) + encoder.poll(now + 0.02):
                assert len(packet) <= 200
                sent += len(packet)
                if rng.random() < 0.8:
                    decoder.decode_packet(packet, now=now + 0.02)
            report = decoder.report(now + 0.03) or with_checksum(bytes([REPORT]) + packet[1:5] + bytes(16))
            for _ in range(3):
                encoder.take_report(mutated(report, rng), now + 0.03)
            heard += encoder.stats.round_trip is not None
        assert sent <= 400 * (len(frames) + 1), "no report can lift the cap"
    assert heard > fuzz_cases


def test_fuzzed_serial_framing(streams, fuzz_cases):
    for case in range(fuzz_cases):
        rng, deframer = random.Random(case), cobs.Deframer()
        sizes = [rng.choice([1, 253, 254, 255, 508, rng.randrange(1, 600)]) for _ in range(4)]
        whole = [
            bytes(rng.choices(rng.choice([range(256), range(1, 256), [0, 1]]), k=size)) for size in sizes
        ]
        assert all(
            len(cobs.frame(packet)) <= len(packet) + cobs.framing_bytes(len(packet)) for packet in whole
        )
        line = b"".join(
            mutate(cobs.frame(rng.choice(streams[0])), rng) + cobs.frame(packet) for packet in whole
        )
        step = rng.choice([1, 7, 300, len(line)])
        found = iter(
            [each for at in range(0, len(line), step) for each in deframer.feed(line[at : at + step])]
        )
        assert all(packet in found for packet in whole), "noise costs only the packets that it touches"


def test_a_line_with_no_zeros_takes_bounded_memory():
    deframer = cobs.Deframer()
    assert not any(deframer.feed(b"\1" * 4096) for _ in range(100)) and len(deframer._partial) < 1 << 17
    assert deframer.feed(cobs.frame(b"a\0b"))[-1] == b"a\0b"
