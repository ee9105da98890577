"""docs/frame-format.md, "Deblocking"."""

from .basics import clamp, q15, wrap16

VERTICAL_EDGE, HORIZONTAL_EDGE = (1, 0), (0, 1)


def deblock(picture, refresh_end, seen):
    for plane in picture.planes:
        for dx, dy in (VERTICAL_EDGE, HORIZONTAL_EDGE):
            for y in range(4 * dy, plane.height, 4):
                for x in range(4 * dx, plane.width, 4):
                    limit = edge_limit(picture, plane, x, y, dx, dy, refresh_end, seen)
                    for along in range(4 if limit else 0):
                        filter_line(plane.rows, x + along * dy, y + along * dx, dx, dy, limit)


def edge_limit(picture, plane, x, y, dx, dy, refresh_end, seen):
    """0 for an edge that is left alone."""
    q = plane.cells.at(x, y)
    if (x if dx else y) // 4 & q.span:
        return 0
    p = plane.cells.at(x - dx, y - dy)
    luma_p, luma_q = ((x - dx) << plane.shift, (y - dy) << plane.shift), (x << plane.shift, y << plane.shift)
    if (picture.tile_at(*luma_p) < refresh_end) != (picture.tile_at(*luma_q) < refresh_end):
        seen["edge", "refresh front"] += 1
        return 0

    if p.intra or q.intra:
        cause, strength = "intra", 10
    elif p.amount or q.amount:
        cause, strength = "residual", 6
    elif plane.shift == 0 and motions_differ(picture.records.at(*luma_p), picture.records.at(*luma_q)):
        cause, strength = "motion", 6
    else:
        return 0
    seen["edge", cause] += 1
    return (max(p.step, q.step) * (strength + (p.span & q.span & 3)) + 32) >> 6


def motions_differ(p, q):
    return any(abs(wrap16(a - b)) >= 2 for a, b in zip(p.motion, q.motion, strict=True))


def filter_line(rows, x, y, dx, dy, limit):
    positions = [(x + i * dx, y + i * dy) for i in (-2, -1, 0, 1)]
    p1, p0, q0, q1 = (rows[row][column] for column, row in positions)
    excess = q15(3 * (q0 - p0) - (q1 - p1), 5120)
    allowed = max(min(limit, 3 * limit - (abs(excess) >> 1)), 0)
    inner = clamp(excess, -allowed, allowed)
    outer = q15(inner, 7168)
    for (column, row), value in zip(positions, (p1 + outer, p0 + inner, q0 - inner, q1 - outer), strict=True):
        rows[row][column] = clamp(value, 0, 255)
