import random
import runpy
import sys
from itertools import islice
from pathlib import Path

import pytest

import hvqvideo
from hvqvideo import DamageError, Decoder, Encoder, FormatError, UsageError


def encode(frames, **options):
    encoder = Encoder(frames[0].width, frames[0].height, **options)
    return [*map(encoder.encode, frames), encoder.finish()]


def decode_packets(decoder, packets):
    return [frame for packet in packets for frame in decoder.decode_packet(packet)] + decoder.finish()


def test_bytes_may_come_in_pieces_of_any_size(moving_frames, pixels):
    data, decoder = b"".join(encode(moving_frames(6))), Decoder()
    frames = [frame for byte in data for frame in decoder.decode(bytes([byte]))]
    assert len(frames) == 6 and pixels(frames) == pixels(Decoder().decode(bytearray(data)))


def test_damage_is_concealed_named_and_mended_by_a_key_frame(moving_frames, pixels):
    records, decoder = encode(moving_frames(12), keyint=6), Decoder()
    clean = pixels(Decoder().decode(b"".join(records)))
    records[3] = bytes(len(records[3]))
    frames = decoder.decode(b"".join(records[:-1])) + decoder.finish()
    assert [frame.exact for frame in frames] == [True] * 3 + [False] * 3 + [True] * 6
    assert frames[3].concealed == 1 and pixels(frames[6:]) == clean[6:]
    assert all(
        part in decoder.damage for part in ("frame 3 lost", "frames 4-5 affected", "cut short after frame 11")
    )


def test_what_is_not_a_file_is_refused():
    with pytest.raises(FormatError, match=r"not an \.hvq file"):
        Decoder().decode(b"YUV4MPEG2")
    with pytest.raises(UsageError, match="bytes"):
        Decoder().decode_packet("text")
    decoder = Decoder()
    decoder.decode(b"HVQV")
    with pytest.raises(DamageError, match="cut short"):
        decoder.finish()


@pytest.mark.parametrize(
    "options",
    [{"keyint": 7}, {"bpp": 1, "refresh": 5}, {"bpp": 1, "refresh": 11}, {"keyint": 0}, {"preset": "paper"}],
)
@pytest.mark.parametrize("state", ["whole", "cut", "damaged"])
def test_seeking_gives_just_what_iterating_does(tmp_path, moving_frames, pixels, options, state):
    records = encode(moving_frames(60), **options)
    records[23] = b"" if state == "damaged" else records[23]
    data = b"".join(records[: -1 if state == "cut" else None])
    (tmp_path / "a.hvq").write_bytes(data)
    expected = pixels(Decoder().decode(data))
    order = [*random.Random(0).sample(range(60), 60), -1, 3, 3, 4]
    with hvqvideo.open(tmp_path / "a.hvq") as video:
        assert len(video) == 60
        assert pixels(video[number] for number in order) == [expected[number] for number in order]
        with pytest.raises(IndexError, match="no frame 60"):
            video[60]


def test_iterating_gives_every_frame_and_then_raises_the_damage(tmp_path, moving_frames):
    (tmp_path / "a.hvq").write_bytes(b"".join(encode(moving_frames(5))[:-1]))
    frames = []
    with (
        hvqvideo.open(tmp_path / "a.hvq") as video,
        pytest.raises(DamageError, match="cut short after frame 4"),
    ):
        frames.extend(video)
    assert len(frames) == 5


@pytest.mark.parametrize("max_packet", [64, 1200])
def test_the_picture_is_exact_within_two_periods_of_the_last_loss(moving_frames, pixels, max_packet):
    encoder, rng = Encoder(160, 128, bpp=0.4, refresh=6, max_packet=max_packet), random.Random(3)
    sent = [encoder.encode_packets(frame) for frame in moving_frames(36, 160, 128)]
    clean = pixels(decode_packets(Decoder(), [packet for packets in sent for packet in packets]))
    lossy = [
        packet for packets in sent[3:21] for packet in packets * rng.choice([1, 2]) if rng.random() < 0.6
    ]
    frames = decode_packets(
        Decoder(), sent[2] + lossy + [packet for packets in sent[21:] for packet in packets]
    )
    assert len(frames) == 34 and any(frame.concealed for frame in frames)
    assert all(frame.exact for frame in frames[-3:])
    assert all(
        same == truth
        for frame, same, truth in zip(frames, pixels(frames), clean[2:], strict=True)
        if frame.exact
    )


def test_each_packet_decodes_alone(moving_frames):
    packets = Encoder(96, 64, bpp=0.5, max_packet=100).encode_packets(moving_frames(1)[0])
    shares = [1 - frame.concealed for packet in packets for frame in decode_packets(Decoder(), [packet])]
    assert len(shares) == len(packets) > 2 and sum(shares) == pytest.approx(1)


def test_a_long_gap_freezes_the_picture_and_takes_no_memory(moving_frames):
    encoder = Encoder(32, 32, packets=True)
    first, *_ = [encoder.encode_packets(frame) for frame in moving_frames(100, 32, 32)]
    frames = decode_packets(Decoder(), [*first, encoder.finish()])
    assert len(frames) == 100 and len(set(map(id, frames))) < 10


def test_a_file_carries_a_custom_codebook_and_a_link_needs_it_given(moving_frames, custom_codebook):
    frames = moving_frames(2)
    assert len(Decoder().decode(b"".join(encode(frames, codebook=custom_codebook)))) == 2
    packets = Encoder(96, 64, packets=True, codebook=custom_codebook).encode_packets(frames[0])
    assert decode_packets(Decoder(codebook=custom_codebook), packets)[0].exact
    with pytest.raises(FormatError, match="codebook mismatch"):
        decode_packets(Decoder(), packets)


def test_the_example(capsys):
    pytest.importorskip("cv2", exc_type=ImportError)
    runpy.run_path(str(Path(__file__).parents[2] / "examples" / "lossy_link.py"), run_name="__main__")
    assert "100 frames sent, 100 shown" in capsys.readouterr().out


def test_frames_can_be_taken_one_at_a_time(moving_frames, pixels):
    data, decoder = b"".join(encode(moving_frames(6))), Decoder()
    first = next(decoder.iter_decode(data[:-50]))
    assert pixels([first, *decoder.iter_decode(data[-50:])]) == pixels(Decoder().decode(data))
    assert decoder.finish() == [] and decoder.damage is None


@pytest.mark.parametrize("limit", ["95x64", (96, 63)])
def test_a_picture_past_the_limit_is_refused(moving_frames, limit):
    data, packets = (
        encode(moving_frames(1))[0],
        Encoder(96, 64, packets=True).encode_packets(*moving_frames(1)),
    )
    for decode in lambda decoder: decoder.decode(data), lambda decoder: decode_packets(decoder, packets):
        assert len(decode(Decoder(max_size="96x64"))) == 1
        with pytest.raises(FormatError, match="96x64, past the limit"):
            decode(Decoder(max_size=limit))


UNDER_A_MEMORY_CAP = """
import resource, sys, hvqvideo
from hvqvideo.codec.headers import FrameHeader, slice_bytes
from hvqvideo.container.header import Header
from hvqvideo.container.writer import StreamWriter
from hvqvideo.link.wire.description import Description
from hvqvideo.link.wire.envelope import wrap
from hvqvideo.link.wire.packet import Packet
from hvqvideo.media.format import VideoFormat

def blank(side):
    format, tiles = VideoFormat(side, side), (side // 32) ** 2
    payload = FrameHeader().to_bytes() + slice_bytes(0, 0, 0, tiles, b"", tiles)
    writer, packet = StreamWriter(Header(format, 1)), Packet(0, Description(format, 1), payload)
    return b"".join(writer.frame(payload) for _ in range(40)), wrap(packet.lead, 0, 0, packet.body())

hvqvideo.Decoder(threads=1).decode(blank(32)[0])
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (100 << 20),) * 2)
for method, data in zip(("decode", "decode_packet"), blank(8192)):
    try:
        getattr(hvqvideo.Decoder(threads=1, max_size="1920x1080"), method)(data)
    except hvqvideo.FormatError:
        print("refused")
print(sum(1 for _ in hvqvideo.Decoder(threads=1).iter_decode(blank(2048)[0])))
try:
    hvqvideo.Decoder(threads=1).decode(blank(2048)[0])
except MemoryError:
    print("all at once do not fit")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory, and /proc")
def test_both_hold_under_a_memory_cap(start_python):
    output, errors = start_python("-c", UNDER_A_MEMORY_CAP).communicate(timeout=240)
    assert output.decode().splitlines() == ["refused", "refused", "40", "all at once do not fit"], errors


@pytest.mark.parametrize("damaged", [False, True])
def test_data_comes_back_with_its_frame_and_counts_against_the_cap(tmp_path, moving_frames, damaged):
    encoder, notes = Encoder(96, 64, bits_per_frame=1600, keyint=5), [b"n" * (n % 4) * n for n in range(30)]
    records = [encoder.encode(frame, note) for frame, note in zip(moving_frames(30), notes, strict=True)]
    assert max(map(len, records[1:])) <= 200
    if damaged:
        records[6], notes[6] = records[6][:-9] + b"?" * 9, b""
    (tmp_path / "a.hvq").write_bytes(data := b"".join(records) + encoder.finish())
    assert [frame.data for frame in Decoder().decode(data)] == notes
    with hvqvideo.open(tmp_path / "a.hvq") as video:
        assert [video[number].data for number in range(29, -1, -1)] == notes[::-1]
        assert [frame.data for frame in islice(video, 30)] == notes


@pytest.mark.parametrize(
    ("options", "size", "cause"),
    [
        ({}, 1025, "can carry 1024"),
        ({"bits_per_frame": 400}, 50, "no room"),
        ({"bits_per_frame": 400, "packets": True}, 50, "no room"),
        ({"max_packet": 100}, 90, "have room for"),
    ],
)
def test_too_much_data_is_refused(moving_frames, options, size, cause):
    encoder = Encoder(96, 64, **options)
    call = encoder.encode_packets if options.keys() & {"packets", "max_packet"} else encoder.encode
    with pytest.raises(UsageError, match=cause):
        call(moving_frames(1)[0], bytes(size))
