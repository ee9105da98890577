"""Loss and jitter, on a simulated clock."""

import itertools
import random

import numpy as np
import pytest
from harness.routes import Route
from harness.simulation import Viewer

from hvqvideo import Decoder, Encoder
from hvqvideo.link.receive import mending
from hvqvideo.link.receive.solver import Solver
from hvqvideo.link.wire.parity import parity_body, read_parity


def exact_share(link):
    return np.mean([frame.exact for frame in link.shown])


def check_frames(link, pixels):
    """One for each that was sent, and each that claims to be exact is."""
    pairs = enumerate(zip(link.shown, link.coded, strict=True))
    for number, (shown, coded) in pairs:
        assert not shown.exact or pixels([shown]) == pixels([coded])
        assert shown.data in (b"", number.to_bytes(2, "little"))


def test_any_three_parity_packets_give_back_any_three_lost():
    rng = random.Random(0)
    symbols = {serial: rng.randbytes(rng.randrange(30)) + b"\x21" for serial in range(124, 131)}
    parity = [read_parity(serial, parity_body(serial, symbols)) for serial in range(131, 136)]
    for lost, sums in itertools.product(
        itertools.combinations(symbols, 3), itertools.combinations(parity, 3)
    ):
        solver, found, arrivals = Solver(), {}, [*sums, *(symbols.keys() - set(lost))]
        for arrival in rng.sample(arrivals, len(arrivals)):
            is_video = isinstance(arrival, int)
            found |= solver.add_symbol(arrival, symbols[arrival]) if is_video else solver.add_parity(arrival)
        assert found.keys() >= set(lost) and found.items() <= symbols.items()


@pytest.mark.parametrize("version", [1, 2])
def test_a_late_packet_mends_the_picture(moving_frames, pixels, version):
    encoder, decoder = Encoder(96, 64, max_packet=100, refresh=0, format=version), Decoder()
    sent = [encoder.encode_packets(frame) for frame in moving_frames(12)]
    sent[8].insert(0, sent[2].pop(0))
    shown = [frame for packets in sent for packet in packets for frame in decoder.decode_packet(packet)]
    assert [frame.exact for frame in shown] == [True] * 2 + [False] * 6 + [True] * 4
    assert pixels(shown[-1:]) == pixels([encoder.decoded()])


def test_a_lost_frame_is_concealed_with_the_motion_of_the_next(moving_frames):
    """The camera starts to pan in the frame that is lost, which the frames before cannot tell."""
    scene = moving_frames(1)[0].to_bgr()
    images = [np.roll(scene, 2 * max(number - 5, 0), axis=1) for number in range(8)]

    def error_when_lost(*lost):
        encoder, decoder, shown = Encoder(96, 64, quality=80, packets=True, refresh=0), Decoder(), []
        for number, image in enumerate(images):
            for packet in encoder.encode_packets(image) * (number not in lost):
                shown += decoder.decode_packet(packet)
        shown += decoder.decode_packet(encoder.finish())
        return np.mean((shown[6].to_bgr().astype(int) - images[6]) ** 2)

    assert error_when_lost(6) < 0.7 * error_when_lost(6, 7)


def test_on_a_clean_path_no_frame_waits(link, pixels):
    clean = link().run(3).end()
    check_frames(clean, pixels)
    assert exact_share(clean) == 1 and set(clean.viewer.shown) <= {time for time, _ in clean.viewer.arrived}
    assert max(clean.delays) < 0.05 + 0.02 and all(frame.data for frame in clean.shown)
    assert clean.encoder.stats.round_trip == pytest.approx(0.1, abs=0.002)
    assert clean.viewer.decoder.stats.round_trip == pytest.approx(0.1, abs=0.002)


@pytest.mark.parametrize(
    ("path", "least_exact", "most_wait"),
    [
        ({"loss": 0.05}, 0.85, 0.09),
        ({"loss": 0.05, "burst": 3}, 0.7, 0.09),
        ({"loss": 0.2}, 0.75, 0.13),
        ({"jitter": 0.08}, 0.95, 0.08 + 0.09),
    ],
)
def test_reports_hold_the_picture_within_the_cap(link, pixels, path, least_exact, most_wait):
    bad = link(**path).run(12).end()
    check_frames(bad, pixels)
    assert exact_share(bad) > least_exact and np.percentile(bad.delays, 95) < 0.05 + most_wait
    assert all(bad.bitrate(start, start + 1) < 106_000 for start in np.arange(0, 12, 0.1))
    assert 85_000 < bad.bitrate(0, 12) < 100_500, "random loss is no reason to slow down"
    assert max(size for _, size in bad.simulation.sent) <= 200
    assert sum(size for _, size in bad.viewer.reported) < sum(size for _, size in bad.viewer.arrived) / 10
    assert bad.encoder.stats.loss == pytest.approx(path.get("loss", 0), abs=0.05)


@pytest.mark.parametrize("loss", [5, 20])
def test_parity_holds_a_one_way_link(link, pixels, loss):
    guarded, bare = (link(None, loss=loss / 100, options={"expect_loss": n}).run(8).end() for n in (loss, 0))
    check_frames(guarded, pixels)
    assert exact_share(guarded) > 0.8 > 0.3 > exact_share(bare) and guarded.bitrate(0, 8) <= 100_000
    assert guarded.viewer.decoder.stats.repairs > 0 == bare.viewer.decoder.stats.repairs


def test_refresh_stops_while_reports_come_and_returns_when_they_stop(link):
    def silent_joiner_is_mended():
        seen = []
        quiet.simulation.viewers.append(Viewer(Route(), None, seen.append))
        quiet.run(2.5)
        return seen[-1].exact

    quiet = link(options={"refresh": 10}).run(1)
    assert not silent_joiner_is_mended()
    quiet.viewer.back.loss = 1
    assert silent_joiner_is_mended() and quiet.bitrate(5.4, 6) > 70_000


def test_a_late_joiner_is_mended_by_a_sweep_and_not_a_key_frame(link):
    late = link(outage=(0, 2), options={"refresh": 0}).run(4).end()
    first_exact = [frame.exact for frame in late.shown].index(True)
    assert 10 < first_exact < 25 and all(frame.exact for frame in late.shown[first_exact:])


def test_a_mend_that_memory_does_not_allow_asks_for_a_sweep(link, pixels, monkeypatch):
    monkeypatch.setattr(mending, "_MAX_CHECKPOINT_BYTES", 0)
    tight = link(loss=0.2, burst=6).run(8)
    tight.viewer.forward.loss = tight.viewer.back.loss = 0
    check_frames(tight.run(4).end(), pixels)
    assert tight.shown[-1].exact


def test_the_last_frames_are_seen_through(link):
    cut = link(outage=(0.95, 1.02)).run(1).end()
    assert len(cut.shown) == 25 and cut.encoder.stats.repairs and cut.encoder.due is None


def test_a_crowd_reports_no_more_than_one_receiver_and_each_is_repaired(link):
    crowd = link(loss=0.02, options={"group": True})
    seen = [[] for _ in range(15)]
    crowd.simulation.viewers += [
        Viewer(Route(loss=0.02, seed=seed), Route(), frames.append) for seed, frames in enumerate(seen, 2)
    ]
    crowd.run(6).end()
    reported = sum(size for viewer in crowd.simulation.viewers for _, size in viewer.reported)
    assert 0 < reported < crowd.encoder.stats.bytes / 10 and crowd.encoder.stats.repairs
    assert all(len(frames) == 150 for frames in seen)
