"""The cap and the adaptation, on a simulated clock."""

import numpy as np
import pytest
from harness.routes import Route


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("fps", [10, 60, 500])
def test_the_cap_holds_by_the_clock_whatever_rate_frames_come_at(link, fps, version):
    camera = link(None, options={"format": version, "max_packet": 1200}).run(3, fps)
    assert 85_000 < camera.bitrate(1, 3) < 103_000


def test_a_cap_on_each_frame_does_not_grow_when_they_come_slowly(link):
    slow = link(None, options={"bitrate": None, "bits_per_frame": 4000}).run(3, 10)
    assert 35_000 < slow.bitrate(0, 3) <= 40_000


def test_there_is_no_burst_after_a_stall(link):
    stalled = link(None).run(1).run(3, 1 / 3).run(0.1, 500).end()
    assert stalled.bitrate(3.9, 4.1) * 0.2 < 100_000 * (0.1 + 0.06)
    assert len(stalled.shown) == 76 and all(frame.exact for frame in stalled.shown)


def test_packets_are_paced(link):
    times = [time for time, _ in link().run(1).simulation.sent]
    assert len(times) > 60 and np.diff(times).min() > 0.002


@pytest.mark.parametrize(
    "options", [{"bitrate": 200_000}, {"bitrate": 200_000, "buffer": 5}, {"bitrate": None, "quality": 95}]
)
def test_the_rate_follows_the_capacity_and_lag_does_not_build(link, options):
    narrow = link(Route(), bitrate=50_000, options=options).run(25)
    narrow.viewer.forward.bitrate = 10**6
    narrow.run(5).end()
    assert 40_000 < narrow.bitrate(5, 25) < 51_000 and narrow.bitrate(28, 30) > 90_000
    assert np.percentile(narrow.delays[100:625], 95) < 0.45 and all(
        frame.exact for frame in narrow.shown[75:]
    )


def test_a_path_that_drops_its_excess_is_followed_too(link):
    shallow = link(Route(), bitrate=100_000, queue=0.02, options={"bitrate": 300_000}).run(12)
    assert 70_000 < shallow.bitrate(6, 12) < 115_000


def test_the_rate_soon_comes_back_when_such_a_path_widens(link):
    shallow = link(Route(), bitrate=25_000, queue=0.05, options={"bitrate": 200_000}).run(10)
    shallow.viewer.forward.bitrate = 10**6
    assert shallow.bitrate(7, 10) < 35_000 and shallow.run(10).bitrate(19, 20) > 150_000


def test_a_longer_path_is_not_a_queue_for_long(link):
    moved = link(Route()).run(2)
    moved.viewer.forward.delay = 0.4
    assert moved.run(12).bitrate(12, 14) > 90_000


def test_a_fixed_rate_never_slows_down(link):
    assert link(Route(), bitrate=50_000, options={"fixed_rate": True}).run(4).bitrate(2, 4) > 90_000


@pytest.mark.parametrize("holds", [False, True])
@pytest.mark.parametrize("both_ways", [False, True])
def test_a_second_after_an_outage_the_picture_is_live(link, holds, both_ways):
    # Only a path that has held packets back before is suspected of it when it falls silent.
    broken = link(Route(), bitrate=160_000, outage=(4, 4.6), holds=holds).run(6)
    broken.viewer.forward.outage = 6, 16
    broken.viewer.back = Route(outage=(6, 16 * both_ways), holds=holds)
    broken.run(12).end()
    assert max(broken.delays[425:]) < 0.15 and all(frame.exact for frame in broken.shown[425:])
    assert broken.bitrate(17, 18) > 70_000


def test_a_narrow_path_that_falls_silent_is_not_filled(link):
    held = {"outage": (4, 14), "holds": True}
    narrow = link(Route(**held), bitrate=60_000, **held).run(16).end()
    assert max(narrow.delays[375:]) < 0.35


@pytest.mark.parametrize("holds", [False, True])
def test_a_thin_link_can_afford_to_tell_of_an_outage_and_of_its_end(link, holds):
    options = {"bitrate": 44_000, "key": bytes(32)}
    thin = link(Route(), bitrate=46_000, outage=(4, 14), holds=holds, options=options).run(16).end()
    assert max(thin.delays[375:]) < 0.2 and thin.bitrate(15, 16) > 30_000
    assert all(frame.exact for frame in thin.shown[375:])


def test_damage_from_the_start_of_a_long_outage_is_not_forgotten(link):
    broken = link(Route(), outage=(2, 16)).run(18).end()
    assert broken.encoder.stats.skipped > 256 and all(frame.exact for frame in broken.shown[425:])


@pytest.mark.parametrize("options", [{}, {"expect_loss": 5}, {"key": bytes(32)}])
@pytest.mark.parametrize("back", [None, Route(bitrate=8000)])
def test_the_phone_channel(link, options, back):
    phone = link(back, bitrate=8000, options={"fps": 12.5, "bitrate": 8000, **options}).run(10).end()
    assert phone.bitrate(0, 10) <= 8000 and max(phone.delays) < 0.3
    assert all(frame.exact for frame in phone.shown) and phone.encoder.stats.skipped < 10


def test_a_frame_that_takes_a_second_to_come_is_waited_for(link):
    slow = link(bitrate=9000, options={"fps": 1, "bitrate": 8000}).run(10).end()
    assert all(frame.exact for frame in slow.shown) and slow.bitrate(0, 10) > 6500
