"""A separable filter that scales one plane."""

from hvqvideo.jit import I16, I32, U8, entry
from hvqvideo.simd import i16, i32, load, multiply_pairs, store, total


@entry
def resize(
    source: U8,
    height: int,
    width: int,
    pitch: int,
    target: U8,
    rows: int,
    columns: int,
    tops: I32,
    down: I16,
    down_taps: int,
    lefts: I32,
    across: I16,
    across_taps: int,
    line: I16,
) -> None:
    """`source` is (height, pitch), with a pitch of at least 16. `target` is (rows, columns).

    Each row has `down_taps` weights that start at its source row in `tops`, and each column likewise, with
    taps in eights. Weights are Q14. `line` is scratch for one row in Q6, and `across_taps` more at each end.
    """
    middle = line + across_taps
    for row in range(rows):
        for step in range(0, pitch, 16):
            x, sums = min(step, pitch - 16), i32(1 << 7, 16)
            for tap in range(down_taps):
                y = min(max(tops[row] + tap, 0), height - 1)
                sums += i32(load(source + y * pitch + x, 16)) * down[row * down_taps + tap]
            store(middle + x, i16(sums >> 8))
        for beyond in range(across_taps):
            middle[-1 - beyond], middle[width + beyond] = middle[0], middle[width - 1]
        for column in range(columns):
            pixels, weights, products = middle + lefts[column], across + column * across_taps, i32(0, 4)
            for tap in range(0, across_taps, 8):
                products += multiply_pairs(load(pixels + tap, 8), load(weights + tap, 8))
            target[row * columns + column] = min(max((total(products) + (1 << 19)) >> 20, 0), 255)
