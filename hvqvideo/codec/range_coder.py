"""A multi-symbol range coder, and the adaptive probabilities it codes with.

A context is 16 cumulative probabilities out of 2**15; the last is always 2**15. The range stays
within 2**24..2**56, and moves 32 bits at a time.
"""

import numpy as np

from hvqvideo.codec.symbols import ALPHABET, CERTAIN, PROBABILITY_BITS
from hvqvideo.jit import I64, U8, U16, Struct, inline, kernel, table
from hvqvideo.simd import as_i16, as_u16, count_true, load, quotient, store

_RANGE_BITS = 56
_REFILL_BITS = 24
_ADAPTATION_SHIFT = 6

_LANES = np.arange(ALPHABET)
_ADAPTATION_TARGETS = table(_LANES + 1 + (CERTAIN - ALPHABET) * (_LANES[:, None] <= _LANES), np.uint16)


@inline
def lower_bound(context: U16, symbol: int) -> int:
    """Before symbol 0 lies the 2**15 that ends another context, which the mask turns into 0."""
    return context[symbol - 1] & (CERTAIN - 1)


@inline
def _adapt(context: U16, symbol: int) -> None:
    bounds = load(context, ALPHABET)
    store(context, bounds + as_u16(as_i16(load(_ADAPTATION_TARGETS(symbol), ALPHABET) - bounds) >> _ADAPTATION_SHIFT))


class Reader(Struct):
    data: U8
    position: int
    end: int  # Bytes from here on read as 0.
    code: int
    range: int


@kernel
def _shift_in(reader: Reader, count: int) -> None:
    code = reader.code
    for position in range(reader.position, reader.position + count):
        code = code << 8 | (reader.data[position] if position < reader.end else 0)
    reader.code = code
    reader.position += count


@inline
def start_reading(reader: Reader) -> None:
    reader.code = 0
    reader.range = 1 << _RANGE_BITS
    _shift_in(reader, _RANGE_BITS // 8)


@inline
def peek(reader: Reader) -> int:
    """Where the next symbol lies among the probabilities. Only a damaged stream needs the clamp."""
    return min(quotient(reader.code, reader.range >> PROBABILITY_BITS), CERTAIN - 1)


@inline
def consume(reader: Reader, lower: int, upper: int) -> None:
    unit = reader.range >> PROBABILITY_BITS
    reader.code -= unit * lower
    reader.range = unit * (upper - lower)
    if reader.range < 1 << _REFILL_BITS:
        reader.range <<= 32
        _shift_in(reader, 4)


@inline
def read_symbol(reader: Reader, context: U16) -> int:
    symbol = count_true(load(context, ALPHABET) <= peek(reader))
    consume(reader, lower_bound(context, symbol), context[symbol])
    _adapt(context, symbol)
    return symbol


@inline
def read_bits(reader: Reader, count: int) -> int:
    spare = PROBABILITY_BITS - count
    value = peek(reader) >> spare
    consume(reader, value << spare, (value + 1) << spare)
    return value


class Writer(Struct):
    """Carries are left in the words until the end, so restoring the three counters undoes any writing."""

    words: I64
    count: int
    low: int
    range: int


@inline
def start_writing(writer: Writer) -> None:
    writer.count = 0
    writer.low = 0
    writer.range = 1 << _RANGE_BITS


@inline
def write_interval(writer: Writer, lower: int, upper: int) -> None:
    unit = writer.range >> PROBABILITY_BITS
    writer.low += unit * lower
    writer.range = unit * (upper - lower)
    if writer.range < 1 << _REFILL_BITS:
        writer.words[writer.count] = writer.low >> _REFILL_BITS
        writer.count += 1
        writer.low = (writer.low & ((1 << _REFILL_BITS) - 1)) << 32
        writer.range <<= 32


@inline
def write_symbol(writer: Writer, context: U16, symbol: int) -> None:
    write_interval(writer, lower_bound(context, symbol), context[symbol])
    _adapt(context, symbol)


@inline
def write_bits(writer: Writer, value: int, count: int) -> None:
    spare = PROBABILITY_BITS - count
    write_interval(writer, value << spare, (value + 1) << spare)


@kernel
def bits_written(writer: Writer) -> int:
    """`finish_writing` would give no more than this, rounded up to whole bytes."""
    pending = 0
    while writer.range < 1 << (_RANGE_BITS - pending):
        pending += 1
    return 32 * writer.count + pending


@kernel
def finish_writing(writer: Writer, output: U8) -> int:
    """Write the shortest bytes that decode rightly when followed by zeros, and return their count."""
    unused = _RANGE_BITS - (bits_written(writer) - 32 * writer.count + 7) // 8 * 8
    last = (writer.low + (1 << unused) - 1) >> unused << unused
    writer.words[writer.count] = last >> _REFILL_BITS
    carry = 0
    for word in range(writer.count, -1, -1):
        carry += writer.words[word]
        for byte in range(3, -1, -1):
            output[4 * word + byte] = carry
            carry >>= 8
    size = 4 * writer.count + 4
    while size and output[size - 1] == 0:
        size -= 1
    return size
