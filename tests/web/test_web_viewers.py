"""Joining, lagging and skipping, on a simulated clock."""

from collections import deque

import pytest
from watching import PlainViewer

import hvqvideo
from hvqvideo.container.header import header_size, parse_header
from hvqvideo.container.parser import RecordParser
from hvqvideo.link.stats import LinkStats
from hvqvideo.web.server import backlog
from hvqvideo.web.server.backlog import LiveFrame
from hvqvideo.web.server.broadcast import Broadcast
from hvqvideo.web.server.viewer import Viewer

FPS, BITRATE, TICKS_PER_FRAME = 25, 60_000, 4


class Audience(PlainViewer):
    """A viewer behind a path of some capacity and delay."""

    def __init__(self, broadcast, joined, capacity, delay):
        super().__init__()
        self.viewer, self.joined = Viewer(broadcast), joined
        self.capacity, self.delay = capacity, delay
        self.shown = {}  # the time of each frame
        self.flying, self.answers, self.busy_until = deque(), deque(), 0

    def tick(self, now):
        while self.answers and self.answers[0] <= now:
            self.viewer.acknowledge(self.answers.popleft())
        for message in self.viewer.poll(now):
            self.busy_until = max(self.busy_until, now) + 8 * len(message) / self.capacity
            self.flying.append((self.busy_until + self.delay, message))
        while self.flying and self.flying[0][0] <= now:
            self.take(self.flying.popleft()[1])
            self.answers.append(now + self.delay)
            self.shown |= dict.fromkeys(self.frames.keys() - self.shown.keys(), now)

    @property
    def lags(self):
        return [time - number / FPS for number, time in self.shown.items()]

    @property
    def first_picture(self):
        return min(self.shown.values()) - self.joined

    @property
    def is_exact(self):
        return all(frame.exact for frame in self.frames.values())


class Show:
    def __init__(self, frames, one_way=False, **options):
        self.frames, self.audiences, self.renewals = frames, [], []
        self.encoder = hvqvideo.Encoder(96, 64, FPS, bitrate=BITRATE, buffer=6, keyint=0, **options)
        self.broadcast = Broadcast(lambda: one_way or self.renew())
        self.broadcast.link = LinkStats() if one_way else None
        self.ticks, self.number, self.parser = 0, 0, None

    @property
    def now(self):
        return self.ticks / (FPS * TICKS_PER_FRAME)

    def renew(self):
        self.renewals.append(self.now)
        self.encoder.request_refresh()

    def join(self, capacity=1e9, delay=0):
        self.audiences.append(Audience(self.broadcast, self.now, capacity, delay))
        return self.audiences[-1]

    def run(self, seconds, is_stalled=False):
        for _ in range(round(seconds * FPS * TICKS_PER_FRAME)):
            if not (self.ticks % TICKS_PER_FRAME or is_stalled):
                self.add_frame()
            for audience in self.audiences:
                audience.tick(self.now)
            self.ticks += 1

    def add_frame(self):
        coded, header = self.encoder.encode(self.frames[self.number % len(self.frames)]), None
        if not self.parser:
            header, size = parse_header(coded), header_size(coded)
            self.parser, coded = RecordParser(header.layout.tiles, size), coded[size:]
        [(*_, payload)] = self.parser.feed(coded)
        self.broadcast.add(LiveFrame(self.number, self.now, payload), header)
        self.number += 1


@pytest.fixture
def start_show(moving_frames):
    return lambda **options: Show(moving_frames(40), **options)


def test_viewers_that_keep_joining_cost_one_key_frame_a_second_at_most(start_show):
    show = start_show()
    show.run(3)
    for _ in range(20):
        show.join()
        show.run(0.2)
    show.run(1)
    assert all(
        each.first_picture < 0.7 and each.is_exact and len(each.restarts) == 1 for each in show.audiences
    )
    assert 1 < len(show.renewals) <= 5


@pytest.mark.parametrize("delay", [0.02, 0.3])
def test_a_thin_path_that_can_carry_the_video_gets_every_frame(start_show, delay):
    show = start_show()
    show.run(3)
    audience = show.join(1.25 * BITRATE, delay)
    show.run(15)
    assert audience.first_picture < 2 and audience.is_exact and len(audience.restarts) == 1
    assert max(audience.lags[-100:]) < delay + 0.3


def test_a_slow_viewer_skips_ahead_and_holds_up_no_other(start_show):
    show = start_show()
    quick, slow = show.join(), show.join(BITRATE / 2, 0.02)
    show.run(20)
    assert len(slow.restarts) > 5 and slow.is_exact and max(slow.lags) < 1.5
    assert list(quick.frames) == list(range(show.number)) and max(quick.lags) < 0.02


def test_a_viewer_that_stops_answering_is_sent_little_and_then_skips_ahead(start_show):
    show = start_show()
    audience = show.join()
    show.run(1)
    show.audiences.clear()
    for _ in range(100):
        show.run(0.1)
        audience.flying += [(0, message) for message in audience.viewer.poll(show.now)]
    assert len(audience.flying) < 12 and not show.renewals
    assert not audience.viewer.is_stuck(show.now) and audience.viewer.is_stuck(show.now + 60)
    show.audiences.append(audience)
    show.run(1)
    assert audience.restarts[1] >= 11 * FPS and audience.is_exact and audience.lags[-1] < 0.02


@pytest.mark.parametrize("joined", [4.1, 5.9])
def test_with_no_way_to_ask_a_viewer_starts_at_the_last_sweep_and_catches_up(start_show, joined):
    show = start_show(one_way=True, refresh=50)
    show.run(joined)
    quick, thin = show.join(), show.join(2 * BITRATE, 0.05)
    show.run(10)
    assert quick.first_picture < 0.2 and thin.first_picture < 2
    assert quick.is_exact and thin.is_exact and thin.lags[-1] < 0.3


def test_a_viewer_sees_the_last_picture_of_a_source_that_has_stalled(start_show):
    show = start_show()
    show.run(8)
    show.run(2, is_stalled=True)
    audience = show.join()
    show.run(0.5, is_stalled=True)
    assert audience.is_exact and max(audience.frames) == show.number - 1


@pytest.mark.parametrize("one_way", [False, True])
def test_the_backlog_is_bounded(start_show, monkeypatch, one_way):
    monkeypatch.setattr(backlog, "MAX_FRAMES", 240)
    show = start_show(one_way=one_way)
    show.run(20)
    kept = show.broadcast.backlog
    assert kept.newest.number - kept.oldest.number < 240
    audience = show.join()
    show.run(1)
    assert max(audience.frames) == show.number - 1 and audience.is_exact != one_way


def test_mends_go_to_those_who_were_sent_the_frame_as_it_was(start_show):
    show = start_show()
    early = show.join()
    show.run(0.08)
    kept, add = show.broadcast.backlog, show.broadcast.add
    held = []

    def lose(frame, header):
        held.append(frame)
        add(LiveFrame(frame.number, frame.time, b"\0", is_final=False))

    show.broadcast.add = lose
    show.run(0.08)
    show.broadcast.add = add
    kept.mend(held[:1], open_from=4)
    late = show.join()
    show.run(0.2)
    assert early.mends == [(2, True, held[0].payload), (3, True, b"")]
    assert not late.mends and late.payloads[2] == held[0].payload
