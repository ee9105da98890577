"""RGB to 4:2:0 YCbCr and back, 32 pixels at a step.

A step's even and odd pixels are the low and high bytes of 16-bit lanes, so nothing needs packing. A row's
last step overlaps the one before it, so rows must be at least 32 pixels wide.
"""

from hvqvideo.jit import I16, I32, U8, entry, inline
from hvqvideo.simd import (
    Vector,
    as_u8,
    as_u16,
    i8,
    i16,
    join,
    load,
    maximum,
    minimum,
    multiply_high,
    multiply_pairs,
    multiply_q15,
    shuffler,
    store,
    to_pixels,
)

_first_of_3, _second_of_3, _third_of_3 = (shuffler(range(channel, 96, 3)) for channel in range(3))
_first_of_4, _second_of_4, _third_of_4 = (shuffler(range(channel, 128, 4)) for channel in range(3))
_interleave = shuffler(32 * channel + x for x in range(32) for channel in range(3))


@inline
def _luma(first: Vector, second: Vector, third: Vector, a: int, b: int, c: int, offset: int) -> Vector:
    """Channels in Q8 and their weights in Q16 give luma in Q8."""
    return multiply_high(first, a) + multiply_high(second, b) + multiply_high(third, c) + offset


@inline
def _split_row(pixels: U8, y: U8, rows: U8, width: int, channels: int, weights: I32) -> None:
    """Write a row's luma, and its three channels as `rows`, each with its end pixels repeated."""
    a, b, c, offset, pitch = weights[0], weights[1], weights[2], weights[9] + 128, width + 2
    for step in range(0, width, 32):
        x = min(step, width - 32)
        if channels == 3:
            three = load(pixels + 3 * x, 96)
            first, second, third = _first_of_3(three), _second_of_3(three), _third_of_3(three)
        elif channels == 4:
            four = load(pixels + 4 * x, 128)
            first, second, third = _first_of_4(four), _second_of_4(four), _third_of_4(four)
        else:
            first = second = third = load(pixels + x, 32)
        store(rows + x, first)
        store(rows + pitch + x, second)
        store(rows + 2 * pitch + x, third)
        p, q, r = as_u16(first), as_u16(second), as_u16(third)
        even = _luma(p << 8, q << 8, r << 8, a, b, c, offset)
        odd = _luma(p & 0xFF00, q & 0xFF00, r & 0xFF00, a, b, c, offset)
        store(y + x, as_u8((even >> 8) | (odd & 0xFF00)))
    for channel in range(3):
        row = rows + channel * pitch
        row[-1], row[width] = row[0], row[width - 1]


@inline
def _across(row: U8, cosited: int, weight: int) -> Vector:
    """Taps of 1, 2, 1 around the even pixels, or of 2, 2 over each pair, times `weight`."""
    taps = i8(weight, 32)
    return multiply_pairs(load(row - cosited, 32), taps) + multiply_pairs(load(row, 32), taps)


@inline
def _halved(above: U8, even: U8, odd: U8, x: int, down: int, across: int) -> Vector:
    """One channel at 16 chroma samples, in Q7. `down` and `across` say which ways they are cosited."""
    pair = _across(even + x, across, 16) + _across(odd + x, across, 16 - 8 * down)
    return pair + _across(above + x, across, 8 * down)


@inline
def _chroma(first: Vector, second: Vector, third: Vector, a: int, b: int, c: int) -> Vector:
    mixed = multiply_q15(first, a) + multiply_q15(second, b) + multiply_q15(third, c)
    return to_pixels(((mixed + 64) >> 7) + 128)


@entry
def to_planes(
    image: U8,
    y: U8,
    u: U8,
    v: U8,
    width: int,
    height: int,
    channels: int,
    down: int,
    across: int,
    weights: I32,
    rows: U8,
) -> None:
    """`image` is (height, width, channels). `rows` is scratch, (3, 3, width + 2): the last three rows."""
    pitch, columns = width + 2, (width + 1) >> 1
    u0, u1, u2, v0, v1, v2 = weights[3], weights[4], weights[5], weights[6], weights[7], weights[8]
    above = even = odd = rows + 1
    for row in range(height):
        newest = rows + 1 + (row % 3) * 3 * pitch
        _split_row(image + row * width * channels, y + row * width, newest, width, channels, weights)
        if not row & 1:
            above, even = odd, newest
        odd = newest
        if row & 1 or row == height - 1:
            for step in range(0, columns, 16):
                x = min(step, columns - 16)
                first = _halved(above, even, odd, 2 * x, down, across)
                second = _halved(above, even, odd, 2 * x + pitch, down, across)
                third = _halved(above, even, odd, 2 * x + 2 * pitch, down, across)
                store(u + (row >> 1) * columns + x, _chroma(first, second, third, u0, u1, u2))
                store(v + (row >> 1) * columns + x, _chroma(first, second, third, v0, v1, v2))


@inline
def _blend_rows(near: U8, far: U8, far_share: int, row: I16, columns: int) -> None:
    """Write chroma less 128 in Q5, with its end samples repeated. `far_share` is in 32nds."""
    for step in range(0, columns, 16):
        x = min(step, columns - 16)
        blend = i16(load(near + x, 16)) * (32 - far_share) + i16(load(far + x, 16)) * far_share
        store(row + x, blend - (128 << 5))
    row[-1], row[columns] = row[0], row[columns - 1]


@inline
def _towards(row: I16, side: int, quarters: int) -> Vector:
    """Chroma so many quarters of the way to the next sample on one side, in Q7."""
    here = load(row, 16)
    return (here << 2) + (load(row + side, 16) - here) * quarters


@inline
def _channel(even: Vector, odd: Vector) -> Vector:
    """Even and odd pixels in Q5 to 32 bytes."""
    return as_u8(minimum(maximum(even >> 5, 0), 255) | (minimum(maximum(odd >> 5, 0), 255) << 8))


@entry
def from_planes(
    y: U8,
    first: U8,
    last: U8,
    image: U8,
    width: int,
    height: int,
    down: int,
    across: int,
    weights: I32,
    rows: I16,
) -> None:
    """`first` and `last` are the chroma planes of the first and last channels. `width` is even.

    `image` is (height, width, 3). `rows` is scratch, (2, width / 2 + 2). Q7 times a Q13 weight gives Q5.
    """
    columns, last_row = width >> 1, (height - 1) >> 1
    gain, a, c, green_a, green_c, black = (
        weights[0],
        weights[1],
        weights[2],
        weights[3],
        weights[4],
        weights[5],
    )
    row_a, row_c = rows + 1, rows + columns + 3
    for row in range(height):
        side = 2 * (row & 1) - 1
        near, far = (row >> 1) * columns, min(max((row >> 1) + side, 0), last_row) * columns
        _blend_rows(first + near, first + far, 8 + 8 * side * down, row_a, columns)
        _blend_rows(last + near, last + far, 8 + 8 * side * down, row_c, columns)
        for step in range(0, columns, 16):
            x = min(step, columns - 16)
            pairs = as_u16(load(y + row * width + 2 * x, 32))
            even = multiply_q15((i16(pairs & 255) - black) << 7, gain) + 16
            odd = multiply_q15((i16(pairs >> 8) - black) << 7, gain) + 16
            even_a, odd_a = _towards(row_a + x, -1, 1 - across), _towards(row_a + x, 1, 1 + across)
            even_c, odd_c = _towards(row_c + x, -1, 1 - across), _towards(row_c + x, 1, 1 + across)
            outer = _channel(even + multiply_q15(even_a, a), odd + multiply_q15(odd_a, a))
            green = _channel(
                even + multiply_q15(even_a, green_a) + multiply_q15(even_c, green_c),
                odd + multiply_q15(odd_a, green_a) + multiply_q15(odd_c, green_c),
            )
            other = _channel(even + multiply_q15(even_c, c), odd + multiply_q15(odd_c, c))
            store(image + 3 * (row * width + 2 * x), _interleave(join(outer, green), join(other, other)))
