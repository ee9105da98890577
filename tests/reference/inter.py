"""docs/frame-format.md, "Inter prediction"."""

from operator import mul

from .basics import clamp, q15

LUMA_TAPS = (
    (0, 0, 0, 64, 0, 0, 0, 0),
    (-1, 4, -10, 57, 18, -5, 1, 0),
    (-1, 4, -10, 39, 39, -10, 4, -1),
    (0, 1, -5, 18, 57, -10, 4, -1),
)
CHROMA_TAPS = (
    (0, 64, 0, 0),
    (-3, 61, 6, 0),
    (-4, 55, 14, -1),
    (-4, 46, 25, -3),
    (-4, 36, 36, -4),
    (-3, 25, 46, -4),
    (-1, 14, 55, -4),
    (0, 6, 61, -3),
)


def reference_window(plane, xs, ys, refreshed_tiles, columns, seen):
    """`ref` at every x and y. If `refreshed_tiles` is not 0, only that many tiles may be seen."""
    for side, passed in (
        ("left", xs[-1] < 0),
        ("top", ys[-1] < 0),
        ("right", xs[0] >= plane.width),
        ("bottom", ys[0] >= plane.height),
    ):
        if passed:
            seen["motion wholly past the border", side] += 1
    xs = [clamp(x, 0, plane.width - 1) for x in xs]
    ys = [clamp(y, 0, plane.height - 1) for y in ys]
    if not refreshed_tiles:
        return [[plane.rows[y][x] for x in xs] for y in ys]

    tile_size = 32 >> plane.shift
    rows, edge = refreshed_tiles // columns, refreshed_tiles % columns * tile_size
    if rows == 0:
        xs = [min(x, edge - 1) for x in xs]
    return [[plane.rows[min(y, (rows + (x < edge)) * tile_size - 1)][x] for x in xs] for y in ys]


def predict_inter(plane, x, y, size, motion, refreshed_tiles, columns, seen):
    fraction_bits = 2 + plane.shift
    taps, first_tap = (CHROMA_TAPS, -1) if plane.shift else (LUMA_TAPS, -3)
    length = len(taps[0])
    (whole_x, fraction_x), (whole_y, fraction_y) = (divmod(part, 1 << fraction_bits) for part in motion)
    seen["chroma fraction" if plane.shift else "luma fraction", fraction_x, fraction_y] += 1
    left, top = x + whole_x, y + whole_y
    if left < 0 or top < 0 or left + size > plane.width or top + size > plane.height:
        seen["motion past the border"] += 1

    xs = range(left + first_tap, left + first_tap + size + length - 1)
    ys = range(top + first_tap, top + first_tap + size + length - 1)
    window = reference_window(plane, xs, ys, refreshed_tiles, columns, seen)
    square = interpolate(window, size, taps[fraction_x], taps[fraction_y])
    if refreshed_tiles:
        free_window = reference_window(plane, xs, ys, 0, columns, seen)
        if square != interpolate(free_window, size, taps[fraction_x], taps[fraction_y]):
            seen["refresh clamp", "first row" if refreshed_tiles < columns else "later row"] += 1
    return square


def interpolate(window, size, taps_x, taps_y):
    across = [[sum(map(mul, taps_x, row[x : x + len(taps_x)])) for x in range(size)] for row in window]
    square = []
    for y in range(size):
        terms = [[q15(value, tap * 256) for value in across[y + j]] for j, tap in enumerate(taps_y) if tap]
        square.append([clamp((sum(column) + 16) >> 5, 0, 255) for column in zip(*terms, strict=True)])
    return square
