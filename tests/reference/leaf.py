"""docs/frame-format.md, "Steps" and the pixels of a leaf in "Residual trees"."""

from .basics import clamp, q15

# fmt: off
UPPER_HALVES = {
    1: [(18688, -2844, 673, -134), (13305, 3419, -408, 68), (2539, 15943, -2570, 472),
        (-1964, 15741, 2813, -206)],
    2: [(19432, -3883, 1075, -241), (17975, -2116, 683, -158), (15061, 1418, -101, 6),
        (10689, 6720, -1277, 253), (4860, 13788, -2846, 582), (799, 17240, -2173, 519),
        (-1496, 17075, 741, 64), (-2023, 13294, 5897, -784)],
    3: [(19626, -4159, 1188, -271), (19254, -3703, 1082, -249), (18511, -2793, 869, -203),
        (17396, -1428, 550, -135), (15910, 393, 125, -43), (14052, 2669, -407, 71),
        (11822, 5400, -1045, 207), (9220, 8586, -1790, 367), (6247, 12228, -2640, 549),
        (3729, 14936, -2907, 626), (1667, 16711, -2589, 595), (59, 17553, -1687, 459),
        (-1093, 17462, -200, 216), (-1791, 16437, 1871, -134), (-2033, 14480, 4526, -589),
        (-1819, 11589, 7765, -1151)],
}
# fmt: on
ENLARGERS = {level: half + [row[::-1] for row in reversed(half)] for level, half in UPPER_HALVES.items()}


def plane_step(qp, shift):
    q = max(qp - 5, 0) if shift else qp
    return (16, 17, 19, 21, 23, 25, 27, 29)[q % 8] << (q // 8)


def leaf_change(level, step, mean, stages, averaged, seen):
    """The rows to add to the prediction. Each stage is a length and a shape."""
    size = 4 << level
    patch_size = size if averaged else 4
    start = min((abs(mean) * step + (1 << level)) >> (level + 1), 32767)
    patch = [-start if mean < 0 else start] * patch_size**2
    seen["saturated", "mean"] += start == 32767
    for length, shape in stages:
        amplitude = min((length * step) >> (level + 2), 32767)
        seen["saturated", "amplitude"] += amplitude == 32767
        patch = [
            clamp(value + q15(element * 256, amplitude), -32768, 32767)
            for value, element in zip(patch, shape, strict=True)
        ]
        seen["saturated", "patch"] += -32768 in patch
    rows = [patch[y * patch_size : (y + 1) * patch_size] for y in range(patch_size)]
    if patch_size == size:
        return [[(value + 16) >> 5 for value in row] for row in rows]
    return enlarge(rows, ENLARGERS[level])


def enlarge(patch, matrix):
    columns = [[sum(map(q15, row, weights)) for row in patch] for weights in matrix]
    return [[(sum(map(q15, column, weights)) + 4) >> 3 for column in columns] for weights in matrix]
