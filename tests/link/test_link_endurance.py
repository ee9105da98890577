import itertools

from harness.routes import Route
from harness.simulation import Simulation, Viewer

from hvqvideo import Encoder
from hvqvideo.link.wire.report import BYTE_COUNTS

FPS, MINUTE = 20, 60
WEATHER = [
    {"loss": 0.05},
    {"jitter": 0.08},
    {"loss": 0.05, "burst": 3},
    {"bitrate": 50_000},
    {"loss": 0.2},
    {"outage": 10},
]


def held_objects(value, seen):
    """How many objects can be reached from one of the link's."""
    if id(value) in seen:
        return 0
    seen.add(id(value))
    if isinstance(value, dict):
        parts = value.values()
    elif type(value).__module__.startswith("hvqvideo.link") and hasattr(value, "__dict__"):
        parts = vars(value).values()
    else:
        parts = value if type(value).__name__ in ("list", "deque", "set") else ()
    return 1 + sum(held_objects(part, seen) for part in parts)


def test_an_hour_of_bad_network_across_the_wrap_of_every_counter(moving_frames, pixels):
    encoder, frames = (
        Encoder(16, 16, FPS, bitrate="80k", packets=True, preset="fast"),
        moving_frames(40, 16, 16),
    )
    last = {}

    def check(frame):
        last.update(frame=frame)
        assert frame.data[:3] in (b"", (len(viewer.shown) - 1).to_bytes(3, "little"))

    viewer = Viewer(Route(), Route(), check)
    simulation, numbers, sizes = Simulation(encoder, viewer), itertools.count(), []

    def run(seconds, **path):
        viewer.forward, viewer.back = (Route(**path, seed=len(viewer.shown) + way) for way in range(2))
        for number in itertools.islice(numbers, seconds * FPS):
            # The data fills the packets, which so small a picture could not.
            simulation.send(frames[number % 40], number / FPS, number.to_bytes(3, "little") * 90)

    run(1)
    ends = encoder._link, viewer.decoder._reception, viewer.decoder._mender
    ends[1]._stream.ledger.received_bytes += BYTE_COUNTS - 10**6
    ends[0]._feedback._followed = None
    for minute in range(60):
        path = WEATHER[minute % len(WEATHER)]
        start = simulation.now + 20
        run(MINUTE - 4, **({"outage": (start, start + path["outage"])} if "outage" in path else path))
        run(4)
        assert last["frame"].exact and simulation.now - (len(viewer.shown) - 1) / FPS < 0.15
        sizes.append(sum(held_objects(end, set()) for end in ends) if minute in (35, 59) else 0)
    simulation.play([], FPS)
    assert len(viewer.shown) == next(numbers) > 1 << 16 and pixels([last["frame"]]) == pixels(
        [encoder.decoded()]
    )
    assert len(simulation.sent) > 1 << 16 and len(viewer.reported) > 1 << 16
    assert sizes[59] < 1.1 * sizes[35]
