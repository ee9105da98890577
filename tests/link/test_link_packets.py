from fractions import Fraction
from itertools import count
from pathlib import Path

import pytest

from hvqvideo import VersionError
from hvqvideo.codec.headers import FrameHeader, slice_bytes
from hvqvideo.container.records import LOST_FRAME
from hvqvideo.link.receive.reception import Reception
from hvqvideo.link.receive.stream import MAX_GAP
from hvqvideo.link.receive.timeline import Outlets
from hvqvideo.link.wire.description import Description
from hvqvideo.link.wire.envelope import PARITY, unwrap, with_checksum, wrap
from hvqvideo.link.wire.packet import Packet, read_packet
from hvqvideo.link.wire.parity import parity_body, symbol_of
from hvqvideo.media.format import VideoFormat

THREE_TILES = Description(VideoFormat(96, 32), 1)
HEADER = FrameHeader(deblock=True).to_bytes()
SLICES = [slice_bytes(20, tile, 1, 0, bytes([tile] * 5), 3) for tile in range(3)]
UNITS = [HEADER + part for part in SLICES]
WHOLE = HEADER + b"".join(SLICES)


STREAMS = count()


def datagram(packet, stream=0, serial=0):
    return wrap(
        packet.lead, stream, packet.number if packet.description.version == 1 else serial, packet.body()
    )


def parse_packet(data):
    message = unwrap(data)
    return message and read_packet(message)


def sent(frames, version=2):
    """Each frame's three packets, and the end mark."""
    stream, description = next(STREAMS), THREE_TILES._replace(version=version)
    packets = [
        [datagram(Packet(number, description, UNITS[tile]), stream, 3 * number + tile) for tile in range(3)]
        for number in range(frames)
    ]
    return packets, datagram(Packet(frames, description, b""), stream, 3 * frames)


class Reassembler:
    def __init__(self):
        self.shown, self.kept = [], []
        self.reception = Reception(
            lambda description: None, Outlets(self.shown.append, self.kept.append), None
        )

    def add(self, packet, now=None):
        before = len(self.shown)
        self.reception.add(packet, now)
        return self.shown[before:]


def payloads(reassembler, packets, now=None):
    return [arrival.frame.payload for packet in packets for arrival in reassembler.add(packet, now)]


@pytest.fixture
def reassembler():
    return Reassembler()


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    ("description", "overhead"),
    [
        (Description(VideoFormat(176, 144, Fraction(25, 2), Fraction(1)), 1), 11),
        (Description(VideoFormat(176, 144, Fraction(25, 2), Fraction(4, 3)), 0, 0xFEDCBA98), 17),
        (Description(VideoFormat(8191, 3, Fraction(24000, 1001), None, "left", True, "bt709"), 2), 19),
    ],
)
def test_a_packet_describes_its_stream_in_few_bytes(description, overhead, version):
    packet = Packet(7, description._replace(version=version), b"unit")
    assert parse_packet(datagram(packet)) == packet
    assert len(datagram(packet)) - 4 == overhead + 2 * (version == 2)


def test_options_survive():
    packet = Packet(7, THREE_TILES, b"unit", fragment=300, repeats=5, crowd=2, round_trip=999, data=b"\0ab")
    assert parse_packet(datagram(packet)) == packet


def test_the_examples_in_the_specification():
    page = (Path(__file__).parents[2] / "docs" / "packet-format.md").read_text(encoding="utf-8")
    first, second = page.split("## Example")[1].split("```")[1::2]
    format = VideoFormat(176, 144, Fraction(25, 2), Fraction(1))
    assert bytes.fromhex(first) == datagram(Packet(7, Description(format, 1, 0, 1), b""), 0x1234)
    mark = Packet(7, Description(format, 3), b"")
    again = wrap(PARITY, 0x1234, 10, parity_body(10, {9: symbol_of(mark.lead, mark.body())}))
    assert bytes.fromhex(second) == datagram(mark, 0x1234, 9) + again


def test_corrupt_and_foreign_datagrams_are_not_packets():
    packet = sent(1)[0][0][0]
    flipped = [packet[:at] + bytes([packet[at] ^ 16]) + packet[at + 1 :] for at in range(len(packet))]
    cut = [packet[:size] for size in range(len(packet))]
    assert not any(map(parse_packet, [*flipped, *cut, bytes(100), b"GET / HTTP/1.1\r\n"]))


def test_a_newer_packet_says_to_upgrade():
    with pytest.raises(VersionError, match="upgrade"):
        parse_packet(with_checksum(b"\x31 anything"))


def test_a_frame_is_given_the_moment_it_is_whole_in_any_order(reassembler):
    [(first, second, third)], _ = sent(1)
    assert payloads(reassembler, [third, first, first]) == []
    assert [arrival.frame for arrival in reassembler.add(second)] == [(THREE_TILES, 0, WHOLE, b"", True)]
    assert payloads(reassembler, [second]) == [] and reassembler.reception.ignored_packets == 2


def test_packets_of_neighbouring_frames_may_cross(reassembler):
    (a, b), _ = sent(2)
    assert payloads(reassembler, [a[0], a[1], b[0], a[2], b[1], b[2]]) == [WHOLE, WHOLE]


@pytest.mark.parametrize("version", [1, 2])
def test_there_is_one_frame_for_each_sent(reassembler, version):
    frames, end = sent(7, version)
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
    assert [(each.frame.whole, each.first) for each in arrivals] == [(1, 1), (0, 0), (1, 1), (1, 0)]
    # But a sender that goes on when the newcomer has stopped wins its place back.
    assert payloads(reassembler, [packet for frame in old[2:] for packet in frame])[-20:] == [WHOLE] * 20
