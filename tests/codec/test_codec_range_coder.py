import numpy as np
import pytest

from hvqvideo.codec.model import cumulative
from hvqvideo.codec.range_coder import (
    Reader,
    Writer,
    bits_written,
    consume,
    finish_writing,
    peek,
    read_bit,
    read_bits,
    read_raw,
    read_symbol,
    start_reading,
    start_writing,
    write_bits,
    write_interval,
    write_raw,
    write_symbol,
)
from hvqvideo.codec.symbols import ALPHABET, CERTAIN
from hvqvideo.jit import I64, U8, U16, entry

# How a value is coded: in one of these two ways, as so many even bits, or as RAW plus so many raw ones.
ADAPTIVE, FIXED, RAW = 0, -1, 16
EVEN = np.ones(ALPHABET, np.int64)
SKEWED = 2 ** np.arange(ALPHABET)[::-1]
LOPSIDED = np.array([10**9] + [1] * 15)


@entry
def _write(writer: Writer, bounds: U16, ways: I64, values: I64, count: int, output: U8, promise: I64) -> int:
    start_writing(writer)
    for at in range(count):
        if ways[at] == ADAPTIVE:
            write_symbol(writer, bounds + (ALPHABET + 1), values[at])
        elif ways[at] == FIXED:
            write_interval(writer, bounds[values[at]], bounds[values[at] + 1])
        elif ways[at] > RAW:
            write_raw(writer, values[at], ways[at] - RAW)
        else:
            write_bits(writer, values[at], ways[at])
    promise[0] = bits_written(writer)
    return finish_writing(writer, output)


@entry
def _read(reader: Reader, bounds: U16, ways: I64, values: I64, count: int, data: U8, size: int) -> None:
    start_reading(reader, data, 0, size)
    for at in range(count):
        if ways[at] == ADAPTIVE:
            values[at] = read_symbol(reader, bounds + (ALPHABET + 1))
        elif ways[at] == FIXED:
            probability, symbol = peek(reader), 0
            while symbol < ALPHABET - 1 and bounds[symbol + 1] <= probability:
                symbol += 1
            consume(reader, bounds[symbol], bounds[symbol + 1])
            values[at] = symbol
        elif ways[at] > RAW:
            values[at] = read_raw(reader, ways[at] - RAW)
        elif ways[at] == 1:
            values[at] = read_bit(reader)
        else:
            values[at] = read_bits(reader, ways[at])


def new_bounds(weights):
    """0, the fixed bounds, and a context that starts as they do."""
    return np.concatenate([[0], cumulative(weights), cumulative(weights)]).astype(np.uint16)


def write(ways, values, weights):
    """The bytes, the bits that were promised, and the bounds afterwards."""
    bounds, promise = new_bounds(weights), np.zeros(1, np.int64)
    writer, output = Writer(), np.full(4 * len(ways) + 8, 0xA5, np.uint8)
    writer.words, writer.raw_words = np.full((2, len(ways) + 2), -1)
    size = _write(writer, bounds, ways, values, len(ways), output, promise)
    return output[:size].tobytes(), promise[0], bounds


def read(ways, data, weights):
    values = np.zeros_like(ways)
    _read(Reader(), new_bounds(weights), ways, values, len(ways), data + b"\xa5" * 8, len(data))
    return values


def alphabet_sizes(ways):
    return np.where(ways > 0, 1 << (ways % RAW), ALPHABET)


@pytest.mark.parametrize("weights", [EVEN, SKEWED, LOPSIDED, LOPSIDED[::-1]])
def test_any_message_comes_back_and_keeps_within_bits_written(weights):
    rng = np.random.default_rng(0)
    for count in [*range(300), 20_000]:
        ways = rng.choice([ADAPTIVE] * 6 + [FIXED] * 4 + list(range(1, 13)), count)
        sizes = alphabet_sizes(ways)
        # Runs of last symbols make the longest carries, and runs of first ones the bytes that are dropped.
        values = np.where(
            rng.random(count) < rng.choice([0, 0.9, 1]), rng.choice([0, -1]), rng.integers(sizes)
        )
        data, promise, _ = write(ways, values % sizes, weights)
        assert np.array_equal(read(ways, data, weights), values % sizes)
        assert len(data) <= (promise + 7) // 8
        assert not data.startswith(b"\xff\xff") and not data.endswith(b"\0")


@pytest.mark.parametrize("weights", [EVEN, LOPSIDED, LOPSIDED[::-1]])
def test_raw_bits_share_the_bytes_and_waste_none(weights):
    rng = np.random.default_rng(0)
    for count in [*range(1, 40)] * 40 + [20_000]:
        ways = rng.choice([ADAPTIVE] * rng.choice([1, 12, 200]) + list(range(RAW + 1, RAW + 13)), count)
        sizes = alphabet_sizes(ways)
        values = np.where(
            rng.random(count) < rng.choice([0, 0.9, 1]), rng.choice([0, -1]), rng.integers(sizes)
        )
        data, promise, _ = write(ways, values % sizes, weights)
        assert np.array_equal(read(ways, data, weights), values % sizes)
        assert len(data) <= (promise + 7) // 8


@pytest.mark.parametrize("weights", [EVEN, SKEWED, np.arange(1, 17) ** 2])
@pytest.mark.parametrize(("way", "excess"), [(FIXED, 0.003), (ADAPTIVE, 0.11)])
def test_size_is_near_the_entropy(weights, way, excess):
    """`excess` is in bits a symbol. An adaptive context starts even, and remembers only some 64 symbols."""
    shares = weights / weights.sum()
    values = np.random.default_rng(0).choice(ALPHABET, 50_000, p=shares)
    data, promise, _ = write(np.full(len(values), way), values, weights if way == FIXED else EVEN)
    assert 8 * len(data) / len(values) == pytest.approx(-np.log2(shares[values]).mean(), abs=excess)
    assert abs(promise - 8 * len(data)) < 16


@pytest.mark.parametrize("favourite", range(ALPHABET))
def test_no_symbol_vanishes_however_long_another_repeats(favourite):
    values = np.array([favourite] * 3000 + list(range(ALPHABET)))
    ways = np.full(len(values), ADAPTIVE)
    _, promise, bounds = write(ways[:3000], values[:3000], EVEN)
    widths = np.diff(bounds[-ALPHABET:].astype(int), prepend=0)
    assert widths.min() >= 1 and widths.sum() == CERTAIN and promise < 300
    assert np.array_equal(read(ways, write(ways, values, EVEN)[0], EVEN), values)


@pytest.mark.parametrize("data", [b"", b"\xff", b"\xff" * 999, np.random.default_rng(0).bytes(999)], ids=len)
def test_any_bytes_read_as_valid_symbols(data):
    ways = np.random.default_rng(0).choice([*range(FIXED, 13), *range(RAW + 1, RAW + 13)], 3000)
    values = read(ways, data, SKEWED)
    assert ((values >= 0) & (values < alphabet_sizes(ways))).all()
