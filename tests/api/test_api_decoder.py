import random
import runpy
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
