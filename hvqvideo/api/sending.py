"""The sending end of a link."""

import time
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import TypeVar

import numpy as np

from hvqvideo.api.encoder import Encoder

Item = TypeVar("Item")

_MAX_LAG_SECONDS = 0.1


def warm_encoder() -> None:
    """Load or compile every kernel, so that no live frame waits for one."""
    encoder = Encoder(32, 32, packets=True)
    for _ in range(2):
        encoder.encode_packets(np.zeros((32, 32, 3), np.uint8))


def paced(items: Iterable[Item], fps: Fraction) -> Iterator[Item]:
    """Give each item at its time. Time lost in a stall is not made up, as the burst would flood the link."""
    interval, due = float(1 / fps), None
    for item in items:
        now = time.monotonic()
        due = now if due is None else max(due + interval, now - _MAX_LAG_SECONDS)
        time.sleep(max(due - now, 0))
        yield item
