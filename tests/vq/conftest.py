import numpy as np
import pytest

from hvqvideo.vq.cascade import Tables
from hvqvideo.vq.frequency import patches_at_all_origins
from hvqvideo.vq.normalise import normalise_all


@pytest.fixture
def rng():
    return np.random.default_rng(1998)


@pytest.fixture
def random_tables(rng):
    return Tables(rng.integers(0, 256, (3, 256, 256), np.uint8), rng.integers(0, 64, (256, 256), np.uint16))


@pytest.fixture
def plane(rng):
    """A picture whose neighbouring pixels are correlated."""
    walk = rng.normal(size=(120, 160)).cumsum(axis=0).cumsum(axis=1)
    return np.rint(128 + 100 * np.sin(walk / 15)).astype(np.uint8)


@pytest.fixture
def normals(plane):
    return normalise_all(patches_at_all_origins(plane))
