"""docs/frame-format.md, "Intra prediction". Edges are dicts, so that index -1 is the corner."""

SLOPES = dict(enumerate((20, 10, 4, 0, -4, -10, -20, -32, -18, -7, 0, 7, 18, 32), 2))
FIRST_MODE_FROM_ABOVE = 9


def smoothed_edge(corner, pixels, length):
    raw = [corner, *pixels, *[pixels[-1]] * (length + 1 - len(pixels))]
    return {-1: corner} | {i: (raw[i] + 2 * raw[i + 1] + raw[i + 2] + 2) >> 2 for i in range(length)}


def build_edges(plane, x, y, n, sides):
    rows = plane.rows
    stand_in = rows[y][x - 1] if sides.left else rows[y - 1][x] if sides.above else 128
    above = rows[y - 1][x : x + (2 * n if sides.above_right else n)] if sides.above else [stand_in]
    left = [row[x - 1] for row in rows[y : y + n]] if sides.left else [stand_in]
    corner = rows[y - 1][x - 1] if sides.corner else stand_in
    return smoothed_edge(corner, above, 2 * n + 1), smoothed_edge(corner, left, 2 * n + 1)


def along(edge, other, position, distance, slope):
    def sample(i):
        return edge[i] if i >= -1 else other[(((-1 - i) * (8192 // -slope) + 128) >> 8) - 1]

    offset = (distance + 1) * slope
    i = position + (offset >> 5)
    return sample(i) + (((sample(i + 1) - sample(i)) * (offset & 31) + 16) >> 5)


def predict_intra(plane, square_x, square_y, n, mode, sides):
    above, left = build_edges(plane, square_x, square_y, n, sides)
    if mode == 0:
        mean = (sum(above[i] + left[i] for i in range(n)) + n) // (2 * n)
        return [[mean] * n for _ in range(n)]

    def pixel(x, y):
        if mode == 1:
            across = (n - 1 - x) * left[y] + (x + 1) * above[n]
            down = (n - 1 - y) * above[x] + (y + 1) * left[n]
            return (across + down + n) // (2 * n)
        if mode < FIRST_MODE_FROM_ABOVE:
            return along(left, above, y, x, SLOPES[mode])
        return along(above, left, x, y, SLOPES[mode])

    return [[pixel(x, y) for x in range(n)] for y in range(n)]
