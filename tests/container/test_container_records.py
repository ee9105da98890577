import random
from binascii import crc32
from contextlib import closing

import pytest

from hvqvideo import VersionError
from hvqvideo.codec.headers import FrameHeader, slice_bytes
from hvqvideo.container import parser as parser_module
from hvqvideo.container.damage import FrameList
from hvqvideo.container.header import Header
from hvqvideo.container.parser import RecordParser
from hvqvideo.container.reader import FileReader
from hvqvideo.container.records import control_record, frame_record, framing
from hvqvideo.container.seeking import IndexBuilder, SeekFinder
from hvqvideo.container.trailer import Trailer
from hvqvideo.container.writer import StreamWriter
from hvqvideo.media.format import VideoFormat

TILES = 99
HEADER = Header(VideoFormat(352, 288), 1)
KEY = FrameHeader(key=True).to_bytes()
SIZES = {"tiny": (1, 5, 20, 40), "mixed": (10, 200, 300, 3000, 5000), "large": (4096, 9000)}


def make_payloads(sizes, count=60):
    rng = random.Random(1)
    return [b"\0" + rng.randbytes(rng.choice(sizes) - 1) for _ in range(count)]


def make_records(payloads):
    return [*(frame_record(*each) for each in enumerate(payloads)), Trailer(len(payloads), []).to_bytes(0)]


def parse(data, chunk=1 << 20, tiles=TILES):
    parser = RecordParser(tiles, 0)
    pieces = [*(data[start : start + chunk] for start in range(0, len(data), chunk)), b""]
    return [payload for piece in pieces for *_, payload in parser.feed(piece)], parser.faults()


@pytest.mark.parametrize(("size", "added"), [(1, 3), (223, 3), (224, 6), (4095, 6), (4096, 9), (800_000, 9)])
def test_framing_is_small_and_as_promised(size, added):
    records = make_records([bytes(size)])
    assert len(records[0]) - size == framing(size) == added
    assert parse(b"".join(records)) == ([bytes(size)], [])


def test_each_frame_is_given_as_soon_as_its_last_byte_comes():
    payloads, parser = make_payloads(SIZES["mixed"], 12), RecordParser(TILES, 0)
    for payload, record in zip(payloads, make_records(payloads), strict=False):
        assert not [each for byte in record[:-1] for each in parser.feed(bytes([byte]))]
        assert [each[2] for each in parser.feed(record[-1:])] == [payload]


@pytest.mark.parametrize("sizes", SIZES)
@pytest.mark.parametrize("harm", ["flip", "noise", "zeros", "ones", "delete", "insert"])
def test_only_the_frames_that_were_hit_are_lost(sizes, harm):
    payloads, rng = make_payloads(SIZES[sizes]), random.Random(2)
    records = make_records(payloads)
    data = b"".join(records)
    for _ in range(25):
        size = 1 if harm == "flip" else rng.randrange(1, len(data) // 8)
        start = rng.choice([rng.randrange(len(data) * 3 // 4), sum(map(len, records[: rng.randrange(40)]))])
        filler = {"flip": bytes([data[start] ^ 1 << rng.randrange(8)]), "zeros": bytes(size), "delete": b""}
        filler = b"\xff" * size if harm == "ones" else filler.get(harm, rng.randbytes(size))
        damaged = data[:start] + filler + data[start + size * (harm != "insert") :]
        found, faults = parse(damaged, rng.choice([7, 1000, 1 << 20]))
        assert found == [
            payload if record in damaged else None
            for payload, record in zip(payloads, records[:-1], strict=True)
        ]
        assert damaged == data or faults or None in found


def test_a_cut_anywhere_keeps_the_whole_frames_and_is_noticed():
    payloads = make_payloads((3, 30, 240), 8)
    records = make_records(payloads)
    data = b"".join(records)
    for size in range(len(data)):
        found, faults = parse(data[:size])
        assert found == [
            payload for payload, record in zip(payloads, records, strict=False) if record in data[:size]
        ]
        assert "cut short" in faults[-1]


def test_the_end_record_counts_the_last_frames():
    payloads = make_payloads(SIZES["tiny"])
    records = make_records(payloads)
    assert parse(b"".join(records[:50] + records[-1:]))[0] == payloads[:50] + [None] * 10


def test_doubled_records_are_passed_over():
    payloads = make_payloads(SIZES["tiny"])
    records = make_records(payloads)
    found, faults = parse(b"".join(records[:30] + records[20:]))
    assert found == payloads and "corrupt" in faults[0]


def test_numbers_go_on_past_sixteen_bits():
    records = make_records([b"\0"] * 66_000)
    found, _ = parse(b"".join(records[:65_530] + records[65_540:]))
    assert found == [b"\0"] * 65_530 + [None] * 10 + [b"\0"] * 460


def test_what_follows_the_end_is_reported():
    assert parse(b"".join(make_records([b"\0"])) + b"more") == ([b"\0"], ["4 bytes follow its end record"])


def test_unknown_control_records_are_skipped_or_refused_by_their_kind():
    first, *rest = make_records([b"\0", b"\0"])
    assert parse(first + control_record(2, b"note") + b"".join(rest)) == ([b"\0", b"\0"], [])
    with pytest.raises(VersionError, match="upgrade"):
        parse(first + control_record(3, b"") + b"".join(rest))


def test_a_few_bytes_cannot_claim_a_great_many_frames():
    found, faults = parse(frame_record(0, b"\0") + Trailer(1 << 30, []).to_bytes(4))
    assert found == [b"\0"] and "frame count" in faults[0]
    assert parse(b"".join(frame_record(10**6 + number, bytes(300)) for number in range(5)))[0] == []


def test_false_lengths_cause_a_bounded_amount_of_checksumming(monkeypatch):
    checked = []
    monkeypatch.setattr(parser_module, "crc32", lambda data: checked.append(len(data)) or crc32(data))
    data = frame_record(0, bytes(400_000))[:6] * 80_000
    assert parse(data)[0] == []
    assert sum(checked) < (1 << 28) + 512 * len(data)


def coded(start=0, end=0, key=False, tiles=TILES):
    header = FrameHeader(key=key, refresh_start=start, refresh_end=end)
    return header.to_bytes() + slice_bytes(20, 0, tiles, 0, bytes(2000), TILES)


def test_seek_points_are_whole_key_frames_and_unbroken_sweeps():
    sweep = [coded(0, 40), coded(40, 40), coded(40, TILES)]
    frames = [
        coded(key=True),
        coded(),
        *sweep,
        sweep[0],
        None,
        sweep[2],
        coded(key=True, tiles=5),
        *sweep[1:],
    ]
    finder = SeekFinder(TILES)
    points = [finder.see(number, 10 * number, payload) for number, payload in enumerate(frames)]
    assert list(filter(None, points)) == [(0, 0, 0), (2, 20, 4)]


def test_the_index_stays_bounded():
    builder, payload = IndexBuilder(TILES), coded(key=True)
    for number in range(20_000):
        builder.see(number, number << 16, payload)
    assert 1000 < len(builder.points) <= 2048 and builder.points[-1].number > 19_950


@pytest.mark.parametrize("state", ["whole", "cut", "corrupt", "shifted"])
def test_the_index_is_used_or_rebuilt(tmp_path, state):
    writer = StreamWriter(HEADER)
    records = [writer.frame(coded(key=number % 10 == 0)) for number in range(200)]
    end = writer.end()
    end = {"cut": b"", "corrupt": end[:6] + b"\xff" + end[7:]}.get(state, end)
    records[3] = b"" if state == "shifted" else records[3]
    (tmp_path / "a.hvq").write_bytes(b"".join(records) + end)
    with closing(FileReader(tmp_path / "a.hvq")) as reader:
        assert (reader.stored_index is not None) == (state == "whole")
        assert reader.index.frame_count == 200 and len(reader.index.points) > 3
        assert reader.seek_point(157) == (150, sum(map(len, records[:150])), 150)


def test_frames_are_named_in_runs_and_briefly():
    frames = FrameList()
    for number in (3, 7, 8, 9):
        frames.add(number)
    assert str(frames) == "frames 3, 7-9"
    for number in range(20, 10_000, 2):
        frames.add(number)
    assert str(frames).endswith("more up to 9998") and len(str(frames)) < 300
