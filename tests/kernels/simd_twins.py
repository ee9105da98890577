"""What each primitive of hvqvideo.simd computes, in plain NumPy and under the same name."""

import numpy as np

minimum, maximum, absolute, select, count_true = np.minimum, np.maximum, np.abs, np.where, np.count_nonzero


def _wide(lanes):
    return np.asarray(lanes, np.int64)


def _saturated(values, dtype):
    return values.clip(np.iinfo(dtype).min, np.iinfo(dtype).max).astype(dtype)


def _converter(dtype):
    return lambda source, count=1: np.repeat(_wide(source), count).astype(dtype)


def _viewer(dtype):
    return lambda source: source.view(dtype)


_LANE_TYPES = np.uint8, np.int8, np.uint16, np.int16, np.int32
u8, i8, u16, i16, i32 = map(_converter, _LANE_TYPES)
as_u8, as_i8, as_u16, as_i16, as_i32 = map(_viewer, _LANE_TYPES)


def load(memory, count):
    return memory[:count].copy()


def load_rows(memory, stride, width, rows):
    return np.concatenate([memory[row * stride :][:width] for row in range(rows)])


def store(memory, lanes):
    memory[: len(lanes)] = lanes


def store_rows(memory, lanes, stride, width):
    for row, part in enumerate(lanes.reshape(-1, width)):
        store(memory[row * stride :], part)


def to_pixels(source):
    return _saturated(_wide(source), np.uint8)


def shuffler(picks):
    return lambda *sources: np.concatenate(sources)[list(picks)]


def join(*parts):
    return np.concatenate(parts)


def lane(source, index):
    return int(source[index])


def add_saturating(a, b):
    return _saturated(_wide(a) + b, a.dtype)


def average(a, b):
    return ((_wide(a) + b + 1) >> 1).astype(np.uint8)


def multiply_q15(a, b):
    return ((_wide(a) * b + 2**14) >> 15).astype(np.int16)


def multiply_high(a, b):
    return (_wide(a) * b >> 16).astype(np.uint16)


def multiply_pairs(a, b):
    sums = (_wide(a) * b).reshape(-1, 2).sum(axis=1)
    return _saturated(sums, np.int16) if a.itemsize == 1 else sums.astype(np.int32)


def rescale(source, numerator, square):
    factor = np.float32(numerator) / np.sqrt(np.float32(square))
    return _wide(np.rint(source.astype(np.float32) * factor)).astype(np.int16)


def total(source):
    return int(_wide(source).sum())


def smallest(source):
    return int(source.min())


def absolute_difference(a, b):
    return total(np.abs(_wide(a) - b))


def bit_length(value):
    return int(value).bit_length()


def quotient(dividend, divisor):
    return dividend // divisor


def subtract_saturating(a, b):
    return _saturated(_wide(a) - b, a.dtype)


def largest(source):
    return int(source.max())


def true_bits(mask):
    return int(np.sum(mask.astype(np.uint64) << np.arange(len(mask), dtype=np.uint64)).astype(np.int64))


def trailing_zeros(value):
    return (value & -value).bit_length() - 1


def prefetch(memory):
    pass


def _pair(a, b, half):
    return np.stack([a.reshape(2, 2, 8)[:, half], b.reshape(2, 2, 8)[:, half]], axis=-1).ravel()


def pair_low(a, b):
    return _pair(a, b, 0)


def pair_high(a, b):
    return _pair(a, b, 1)


def pack_halves(low, high):
    return _saturated(np.stack([low.reshape(2, 8), high.reshape(2, 8)], axis=1).ravel(), np.int8)
