"""docs/frame-format.md, "The background"."""

from collections import Counter

from .picture import INTRA, Picture

BACKGROUND_MOTION = (0, 16384)


def is_from_background(motion):
    return motion[1] >= 8192


class Background:
    def __init__(self, width, height, seen):
        self.picture = Picture(width, height)
        self.still, self.hold = Counter(), Counter()
        self.seen = seen

    def update(self, reference, header):
        for y in range(0, reference.coded_height, 8):
            for x in range(0, reference.coded_width, 8):
                self.update_square(x, y, reference, header)

    def update_square(self, x, y, reference, header):
        record, at = reference.records.at(x, y), (x, y)
        is_slow = all(abs(part) <= 3 for part in record.motion)
        is_still = record.kind != INTRA and (is_from_background(record.motion) or is_slow)
        self.still[at] = min(self.still[at] + 1, 255) if is_still else 0
        self.seen["square", "still for the longest count"] += self.still[at] == 255
        if header.is_intra_only(reference.tile_at(x, y)):
            self.still[at], self.hold[at] = 10, 0
            self.take(x, y, reference, "intra-only")
        elif header.snapshot:
            if self.still[at] >= 10:
                self.hold[at] = 8
                self.take(x, y, reference, "still")
            elif self.hold[at] > 0:
                self.hold[at] -= 1
                self.seen["square", "held" if self.hold[at] else "held for the last time"] += 1
            else:
                self.take(x, y, reference, "moving")

    def take(self, luma_x, luma_y, reference, reason):
        self.seen["square taken", reason] += 1
        for plane, source in zip(self.picture.planes, reference.planes, strict=True):
            x, y, size = luma_x >> plane.shift, luma_y >> plane.shift, 8 >> plane.shift
            plane.paste(x, y, [row[x : x + size] for row in source.rows[y : y + size]])
