import random
import stat
import sys
import time

import pytest
from harness.routes import Route

from hvqvideo import Decoder, Encoder, FormatError, UsageError
from hvqvideo.link.wire.envelope import with_checksum
from hvqvideo.link.wire.keys import load_key

KEY, OTHER_KEY = bytes(range(32)), bytes(32)


@pytest.fixture
def new_run(moving_frames):
    def make(count=10, key=KEY):
        time.sleep(0.02)  # so that each starts later than the last by any system's clock
        encoder = Encoder(96, 64, max_packet=120, key=key)
        frames = enumerate(moving_frames(count))
        return [encoder.encode_packets(frame, b"secret %d" % number) for number, frame in frames]

    return make


def decode(decoder, frames, now=None):
    return [
        each for packets in frames for packet in packets for each in decoder.decode_packet(packet, now=now)
    ]


def test_nothing_shows_and_no_nonce_repeats_across_restarts(new_run):
    packets = [packet for _ in range(3) for frame in new_run() for packet in frame]
    assert len({packet[:18] for packet in packets}) == len(packets) and max(map(len, packets)) <= 120
    assert not any(b"secret" in packet for packet in packets)


def test_runs_that_start_at_the_same_time_have_different_keys(new_run, monkeypatch):
    monkeypatch.setattr(time, "time_ns", lambda: 0)
    first, second = (new_run(1)[0][0] for _ in range(2))
    assert first[:7] == second[:7] and first[18:26] != second[18:26]


def test_a_forked_encoder_does_not_use_its_parents_nonces(moving_frames, monkeypatch):
    [frame], encoder = moving_frames(1), Encoder(96, 64, packets=True, key=KEY)
    before = encoder.encode_packets(frame)[0]
    monkeypatch.setattr("os.getpid", lambda: -1)
    assert encoder.encode_packets(frame)[0][:13] != before[:13]


def test_a_key_costs_thirty_bytes_a_packet():
    plain, sealed = (Encoder(96, 64, packets=True, key=key).finish() for key in (None, KEY))
    assert len(sealed) - len(plain) == 30


def test_forged_altered_and_replayed_packets_change_nothing(new_run, pixels):
    earlier, live, forged, plain = new_run(), new_run(), new_run(key=OTHER_KEY), new_run(key=None)
    rng, decoder, shown = random.Random(0), Decoder(key=KEY), []
    for number, packets in enumerate(live):
        altered = [bytearray(packet[:-4]) for packet in packets for _ in range(20)]
        for packet in altered:
            packet[rng.randrange(len(packet))] ^= 1 << rng.randrange(8)
        assert not decode(decoder, [[with_checksum(bytes(packet)) for packet in altered]], number / 25)
        shown += decode(decoder, [packets, *earlier, *forged, *plain, *live[: number + 1]], number / 25)
    assert pixels(shown) == pixels(decode(Decoder(key=KEY), live)) and len(shown) == 10
    assert not decode(decoder, live + earlier, now=5)


def test_a_restarted_sender_takes_over_at_once_even_from_a_replay(new_run):
    earlier, live, decoder = new_run(), new_run(), Decoder(key=KEY)
    assert len(decode(decoder, earlier[:5] + live[:5] + earlier[5:] + live[5:], now=0)) == 15


def test_a_sender_whose_clock_went_back_is_followed_after_a_silence(new_run):
    behind, ahead, decoder = new_run(), new_run(), Decoder(key=KEY)
    assert len(decode(decoder, ahead + behind, now=0)) == 10 and "clock went back" in decoder.damage
    assert len(decode(decoder, behind, now=16)) == 10 and not decode(decoder, ahead, now=40)


def test_a_wrong_or_missing_key_is_named(new_run):
    for packets, cause in (new_run(1, OTHER_KEY), "wrong key"), (new_run(1, None), "not encrypted"):
        decoder = Decoder(key=KEY)
        assert not decode(decoder, packets) and cause in decoder.damage
    with pytest.raises(FormatError, match="encrypted"):
        decode(Decoder(), new_run(1))


def test_late_joining_parity_and_resending_still_work(link):
    lossy = link(loss=0.1, outage=(0, 1), options={"key": KEY}).run(6).end()
    assert sum(frame.exact for frame in lossy.shown[-75:]) > 50 and lossy.bitrate(0, 6) <= 100_500
    assert lossy.encoder.stats.repairs and lossy.viewer.decoder.stats.repairs > lossy.encoder.stats.repairs


def test_only_a_true_report_is_heard_and_only_once(moving_frames):
    def report_to(encoder, key):
        decoder = Decoder(key=key)
        frames = enumerate(moving_frames(5))
        decode(decoder, [encoder.encode_packets(frame, now=n / 25) for n, frame in frames], now=0.2)
        return decoder.report(1)

    encoder, earlier, plain = (Encoder(96, 64, packets=True, key=key) for key in (KEY, KEY, None))
    true = report_to(encoder, KEY)
    altered = with_checksum(true[:20] + bytes([true[20] ^ 1]) + true[21:-4])
    own = encoder.encode_packets(moving_frames(1)[0], now=0.2)[0]
    for report in report_to(earlier, KEY), report_to(plain, None), altered, own:
        encoder.take_report(report, 1)
    assert encoder.stats.round_trip is None
    for _ in range(2):
        encoder.take_report(true, 1)
    assert encoder.stats.round_trip is not None and encoder.stats.ignored == 5


def test_the_least_packet_size_is_named_and_works(link):
    with pytest.raises(UsageError, match="at least") as refusal:
        Encoder(96, 64, max_packet=64, key=KEY)
    least = int(str(refusal.value).split()[-1]) + 2  # for the data
    small = link(Route(), loss=0.05, options={"key": KEY, "max_packet": least}).run(2).end()
    assert max(size for _, size in small.simulation.sent) <= least and any(f.exact for f in small.shown[25:])


def test_keygen_writes_a_private_file_and_never_overwrites(run_hvqvideo, tmp_path):
    assert run_hvqvideo("keygen", "a.key")[0] == run_hvqvideo("keygen", "b.key")[0] == 0
    key = load_key(tmp_path / "a.key")
    assert len(key) == 32 and key != load_key(tmp_path / "b.key")
    assert sys.platform == "win32" or stat.S_IMODE((tmp_path / "a.key").stat().st_mode) == 0o600
    status, _, said = run_hvqvideo("keygen", "a.key")
    assert status == 1 and "already exists" in said and load_key(tmp_path / "a.key") == key


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_a_key_survives_an_editor(tmp_path, encoding):
    (tmp_path / "a.key").write_text(f" {KEY.hex().upper()}\r\n\r\n", encoding)
    assert load_key(tmp_path / "a.key") == KEY
    (tmp_path / "a.key").write_text(KEY.hex()[:-1], encoding)
    with pytest.raises(FormatError, match="not a key"):
        load_key(tmp_path / "a.key")
