"""Files of format 2 that act out one tool each. They depend on no encoder and on no built-in codebook.

Their codebook's prior sets are *parts*: each makes noise decode to one kind of block, so a header
chooses what its frame does.
"""

from itertools import product
from random import Random

from reference.blocks import (
    DX_CONTEXT,
    FIRST_FROM_BACKGROUND,
    FIRST_MERGED,
    FIRST_MOVED,
    MODE_CONTEXTS,
    MOVED_FROM_BACKGROUND,
    QP_CONTEXT,
    SPLIT,
)
from reference.codebook import CONTEXTS
from reference.headers import CARRY, DEBLOCK, FORMAT_2, KEY, REFRESH, REPEAT, SNAPSHOT, WIDE
from reference.picture import count_tiles
from reference.residual import EMPTY, FORMAT_2_GAIN_CONTEXTS, MEAN_CONTEXTS, NODE_CONTEXTS

from .synthetic import (
    FIRST_INTRA_NODE_CONTEXT,
    LARGEST_SYMBOL,
    build_file,
    header_with_random_codebook,
    varints,
)

INTRA_BLOCK, ONE_STAGE_AND_MEAN = 1, 3
MEANS, GAINS = range(MEAN_CONTEXTS, NODE_CONTEXTS), range(FORMAT_2_GAIN_CONTEXTS, CONTEXTS[2])


def part(block, motion=0, node=EMPTY):
    """Intra blocks always get a residual, so that there is something to see."""
    return (
        dict.fromkeys(range(MODE_CONTEXTS), block)
        | dict.fromkeys(range(DX_CONTEXT, QP_CONTEXT), motion)
        | dict.fromkeys(range(NODE_CONTEXTS, FIRST_INTRA_NODE_CONTEXT), node)
        | dict.fromkeys(range(FIRST_INTRA_NODE_CONTEXT, GAINS.start), ONE_STAGE_AND_MEAN)
        | {QP_CONTEXT: 0}
    )


FRESH, FINE, RECALL, CREEP, ROAM, FLING, SATURATE, ANYTHING = range(8)
PARTS = [
    part(INTRA_BLOCK),
    part(SPLIT),
    part(FIRST_FROM_BACKGROUND),
    part(FIRST_MOVED, motion=(0, 3, 4), node=ONE_STAGE_AND_MEAN),
    part((SPLIT, FIRST_MOVED, FIRST_MERGED, MOVED_FROM_BACKGROUND), motion=tuple(range(1, 14))),
    part((SPLIT, MOVED_FROM_BACKGROUND), motion=LARGEST_SYMBOL),
    dict.fromkeys([*MEANS, *GAINS], (LARGEST_SYMBOL - 1, LARGEST_SYMBOL)),
    dict.fromkeys(GAINS, tuple(range(16))),
]


class Stage:
    def __init__(self, seed, width, height):
        self.random = Random(seed)
        self.size = width, height
        self.tiles = count_tiles(width, height)
        self.frames = []

    def add(self, part=None, flags=0, setup=0, refresh=None, qp=36, size=None):
        """A frame that plays `part`. With none, all its tiles are implied: it is still."""
        frame = bytes([FORMAT_2 | flags | (REFRESH if refresh else 0)])
        frame += b"" if flags & CARRY else bytes([setup | (part or 0)])
        frame += varints(*refresh) if refresh else b""
        if part is None:
            frame += bytes([128 | qp]) + varints(0, 0, self.tiles, 0)
        else:
            frame += bytes([qp]) + self.random.randbytes(size or 120 * self.tiles)
        self.frames.append(frame)

    def keep_still(self, count):
        for _ in range(count):
            self.add()

    def cover_and_recall(self, count=1):
        """Snapshots of something new, each followed by a frame that shows the background."""
        for _ in range(count):
            self.add(FRESH, setup=SNAPSHOT)
            self.add(RECALL)

    def to_bytes(self, sweep=None):
        header = header_with_random_codebook(self.random, *self.size, version=2, favourites=PARTS)
        return build_file(header, self.frames, sweep=sweep)


def holds():
    """A whole hold; stillness one frame too short, with a repeat, and just long enough; slow motion."""
    stage = Stage(1, 64, 32)
    stage.add(FRESH, KEY)
    stage.add(setup=SNAPSHOT)
    stage.cover_and_recall(10)
    for still_frames in (9, 10):
        stage.add(FRESH)
        stage.keep_still(still_frames - 1)
        stage.frames.append(REPEAT)
        stage.add(setup=SNAPSHOT)
        stage.cover_and_recall()
    for part in (CREEP, CREEP, CREEP, CREEP, ROAM, RECALL):
        stage.add(FRESH, KEY)
        stage.add(part, setup=SNAPSHOT)
        stage.cover_and_recall()
    return stage.to_bytes()


def long_stillness():
    """The count would be under 10 at the snapshot if it wrapped round."""
    stage = Stage(2, 16, 16)
    stage.add(FINE, KEY)
    stage.keep_still(248)
    stage.add(setup=SNAPSHOT)
    stage.cover_and_recall()
    return stage.to_bytes()


def background_motion():
    """Near and far, free and then within a sweep of refresh that clears holds."""
    stage = Stage(3, 88, 72)
    stage.add(FINE, KEY | DEBLOCK)
    stage.add(setup=SNAPSHOT)
    for _ in range(3):
        stage.add(FINE)
        for _ in range(3):
            stage.add(ROAM, DEBLOCK)
    first = len(stage.frames)
    for start in range(0, stage.tiles, 2):
        stage.add(ROAM, DEBLOCK, SNAPSHOT * (start == 4), refresh=(start, min(2, stage.tiles - start)))
    sweep = first, len(stage.frames) - 1
    stage.cover_and_recall()
    for _ in range(11):
        stage.add(FINE)
        stage.add(ROAM, refresh=(0, 1))
        stage.add(ROAM, refresh=(1, 1))
    return stage.to_bytes(sweep)


def far_motion():
    """Huge steps take motion past every border, into the background and out of it, until it wraps."""
    stage = Stage(4, 4096, 16)
    stage.add(FINE, KEY, size=3000)
    for _ in range(2):
        stage.add(FLING, DEBLOCK, size=6000)
    return stage.to_bytes()


def filters():
    """Every strength, narrow and wide, on faint detail and on strong; then chroma's kept by a carry."""
    stage = Stage(5, 45, 27)
    for qp, wide in product((10, 30), (0, WIDE)):
        stage.add(FINE, KEY, qp=qp)
        for luma in range(8):
            stage.add(flags=luma << 4, setup=(((luma + 3) % 8) << 4) | wide)
        stage.add(flags=CARRY | (5 << 4))
        stage.frames.append(REPEAT)
    return stage.to_bytes()


def extremes():
    """Saturation; every gain; and data so short that the raw bits run off its start."""
    stage = Stage(6, 64, 64)
    for qp in (79, 50, 20):
        stage.add(SATURATE, DEBLOCK | (7 << 4), (7 << 4) | WIDE, qp=qp, size=1500)
    for size in (1500, 1500, 1, 2, 3, 9, 40):
        stage.add(ANYTHING, DEBLOCK, SNAPSHOT, qp=4, size=size)
    stage.frames.append(bytes([FORMAT_2, FINE, 30]) + b"\xff\xff" + stage.random.randbytes(5000))
    return stage.to_bytes()
