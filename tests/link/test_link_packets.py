import random
from fractions import Fraction

import pytest

from hvqvideo import VersionError
from hvqvideo.codec.headers import FrameHeader, slice_bytes
from hvqvideo.container.records import LOST_FRAME
from hvqvideo.link.packet import Description, Packer, packet_overhead, parse_packet, seal
from hvqvideo.link.reassembly import MAX_GAP, Reassembler
from hvqvideo.media.format import VideoFormat

THREE_TILES = Description(VideoFormat(96, 32), 1)
HEADER = FrameHeader(deblock=True).to_bytes()
SLICES = [slice_bytes(20, tile, 1, 0, bytes([tile] * 5), 3) for tile in range(3)]
UNITS = [HEADER + part for part in SLICES]
WHOLE = HEADER + b"".join(SLICES)


def sent(count, description=THREE_TILES):
    packer = Packer(description)
    return [packer.frame(UNITS) for _ in range(count)], packer.end()


def payloads(reassembler, packets):
    return [arrival.payload for packet in packets for arrival in reassembler.add(packet)]


@pytest.fixture
def reassembler():
    return Reassembler(admit=lambda description: None)


@pytest.fixture(autouse=True)
def seeded_stream_numbers(monkeypatch):
    monkeypatch.setattr("os.urandom", random.Random(0).randbytes)


@pytest.mark.parametrize(
    ("description", "overhead"),
    [
        (Description(VideoFormat(176, 144, Fraction(25, 2), Fraction(1)), 1), 11),
        (Description(VideoFormat(176, 144, Fraction(25, 2), Fraction(4, 3)), 0, 0xFEDCBA98), 17),
        (Description(VideoFormat(8191, 3, Fraction(24000, 1001), None, "left", True, "bt709"), 2), 19),
    ],
)
def test_a_packet_describes_its_stream_in_few_bytes(description, overhead):
    [packet] = Packer(description).frame([b"unit"])
    assert parse_packet(packet)[1:] == (0, description, b"unit")
    assert len(packet) - 4 == packet_overhead(description) == overhead


def test_the_example_in_the_specification():
    packet = parse_packet(bytes.fromhex("11 34 12 07 00 37 40 84 d6 67 bc"))
    assert packet == (0x1234, 7, Description(VideoFormat(176, 144, Fraction(25, 2), Fraction(1)), 1), b"")


def test_corrupt_and_foreign_datagrams_are_not_packets():
    packet = sent(1)[0][0][0]
    flipped = [packet[:at] + bytes([packet[at] ^ 16]) + packet[at + 1 :] for at in range(len(packet))]
    cut = [packet[:size] for size in range(len(packet))]
    assert not any(map(parse_packet, [*flipped, *cut, bytes(100), b"GET / HTTP/1.1\r\n"]))


def test_a_newer_packet_says_to_upgrade():
    with pytest.raises(VersionError, match="upgrade"):
        parse_packet(seal(b"\x21 anything"))


def test_a_frame_is_given_the_moment_it_is_whole_in_any_order(reassembler):
    [(first, second, third)], _ = sent(1)
    assert payloads(reassembler, [third, first, first]) == []
    assert reassembler.add(second) == [(THREE_TILES, WHOLE, True, True)]
    assert payloads(reassembler, [second]) == [] and reassembler.ignored_packets == 2


def test_packets_of_neighbouring_frames_may_cross(reassembler):
    (a, b), _ = sent(2)
    assert payloads(reassembler, [a[0], a[1], b[0], a[2], b[1], b[2]]) == [WHOLE, WHOLE]


def test_there_is_one_frame_for_each_sent(reassembler):
    frames, end = sent(7)
    packets = [frames[1][0], frames[1][2], *frames[3], frames[1][1], frames[4][1], end, end]
    gappy = HEADER + SLICES[0] + SLICES[2]
    assert payloads(reassembler, packets) == [gappy, LOST_FRAME, WHOLE, UNITS[1], LOST_FRAME, LOST_FRAME]


def test_frame_numbers_wrap_round(reassembler):
    frames, _ = sent(65_540)
    packets = [packet for frame in frames[65_533:65_535] + frames[65_537:] for packet in frame]
    assert payloads(reassembler, packets) == [WHOLE] * 2 + [LOST_FRAME] * 2 + [WHOLE] * 3


def test_a_long_gap_is_a_new_start(reassembler):
    frames, _ = sent(MAX_GAP + 3)
    assert payloads(reassembler, frames[0] + frames[-1]) == [WHOLE, WHOLE]


def test_a_restarted_sender_is_followed_and_its_stragglers_are_not(reassembler):
    (old, _), (new, _) = sent(40), sent(2)
    packets = [*old[0], old[1][0], *new[0], old[1][1], *new[1]]
    arrivals = [arrival for packet in packets for arrival in reassembler.add(packet)]
    assert [(each.whole, each.first) for each in arrivals] == [(1, 1), (0, 0), (1, 1), (1, 0)]
    # But a sender that goes on when the newcomer has stopped wins its place back.
    assert payloads(reassembler, [packet for frame in old[2:] for packet in frame])[-20:] == [WHOLE] * 20
