"""A multi-symbol range coder, and the adaptive probabilities it codes with.

A context is 16 cumulative probabilities out of 2**15; the last is always 2**15. Between symbols the
range is shifted into 2**15..2**16, so probability p lies at (p * range) >> 15 and no symbol vanishes.

In format 2, bits that are as likely 0 as 1 bypass the coder: they fill the same bytes from the far end.
"""

import numpy as np

from hvqvideo.codec.symbols import ALPHABET, CERTAIN, PROBABILITY_BITS
from hvqvideo.jit import I64, U8, U16, Struct, inline, kernel, table
from hvqvideo.simd import as_i16, as_u16, bit_length, count_true, load, multiply_high, quotient, select, store

_RANGE_BITS = 16
_FULL_RANGE = (1 << _RANGE_BITS) - 1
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
    distance = as_i16(load(_ADAPTATION_TARGETS(symbol), ALPHABET) - bounds)
    store(context, bounds + as_u16(distance >> _ADAPTATION_SHIFT))


class Reader(Struct):
    data: U8
    position: int
    end: int  # Bytes from here on read as 0.
    code: int  # less than range << spare
    range: int
    spare: int
    start: int
    raw_bits: int  # read so far


@kernel
def _refill(reader: Reader) -> None:
    data, position, code = reader.data, reader.position, reader.code
    if position + 4 <= reader.end:
        for byte in range(4):
            code = (code << 8) | data[position + byte]
    else:
        for at in range(position, position + 4):
            code = (code << 8) | (data[at] if at < reader.end else 0)
    reader.code, reader.position, reader.spare = code, position + 4, reader.spare + 32


@inline
def start_reading(reader: Reader, data: U8, start: int, end: int) -> None:
    reader.data, reader.position, reader.end = data, start, end
    reader.start, reader.raw_bits = start, 0
    reader.code, reader.range, reader.spare = 0, _FULL_RANGE, -_RANGE_BITS
    _refill(reader)
    reader.code = min(reader.code, (_FULL_RANGE << reader.spare) - 1)  # Only a damaged stream is higher.


@inline
def _narrow(reader: Reader, start: int, end: int) -> None:
    shift = _RANGE_BITS - bit_length(end - start)
    reader.code -= start << reader.spare
    reader.range = (end - start) << shift
    reader.spare -= shift
    if reader.spare < 0:
        _refill(reader)


@inline
def peek(reader: Reader) -> int:
    """A probability that lies in the next symbol's interval."""
    return quotient((((reader.code >> reader.spare) + 1) << PROBABILITY_BITS) - 1, reader.range)


@inline
def consume(reader: Reader, lower: int, upper: int) -> None:
    _narrow(reader, (lower * reader.range) >> PROBABILITY_BITS, (upper * reader.range) >> PROBABILITY_BITS)


@inline
def read_symbol(reader: Reader, context: U16) -> int:
    # Doubling wraps the last bound to 0, which adds one to every count.
    passed = multiply_high(load(context, ALPHABET) << 1, reader.range) <= reader.code >> reader.spare
    symbol = count_true(passed) - 1
    consume(reader, lower_bound(context, symbol), context[symbol])
    _adapt(context, symbol)
    return symbol


@inline
def read_bit(reader: Reader) -> bool:
    half = reader.range >> 1
    bit = reader.code >> reader.spare >= half
    _narrow(reader, select(bit, half, 0), select(bit, reader.range, half))
    return bit


@kernel
def read_bits(reader: Reader, count: int) -> int:
    unused = PROBABILITY_BITS - count
    value = peek(reader) >> unused
    consume(reader, value << unused, (value + 1) << unused)
    return value


@kernel
def _last_raw_bytes(reader: Reader, end: int) -> int:
    window = 0
    for at in range(max(end - 4, reader.start), end):
        window = (window << 8) | reader.data[at]
    return window


@inline
def read_raw(reader: Reader, count: int) -> int:
    """Up to 24 bits, low bits first, from the last byte backward. Before the first byte they are 0."""
    end, used = reader.end - (reader.raw_bits >> 3), reader.raw_bits & 7
    reader.raw_bits += count
    if end - 4 >= reader.start:
        last = reader.data + (end - 4)
        window = (last[0] << 24) | (last[1] << 16) | (last[2] << 8) | last[3]
    else:
        window = _last_raw_bytes(reader, end)
    return (window >> used) & ((1 << count) - 1)


class Writer(Struct):
    """Carries are left in the words until the end, so restoring the counters undoes any writing."""

    words: I64
    count: int
    low: int  # 16 + pending bits, and a carry
    range: int
    pending: int
    raw_words: I64  # 32 bits in each
    raw_bits: int
    raw: int  # the word being filled


@inline
def start_writing(writer: Writer) -> None:
    writer.count, writer.low, writer.range, writer.pending = 0, 0, _FULL_RANGE, 0
    writer.raw_bits = writer.raw = 0


@inline
def write_interval(writer: Writer, lower: int, upper: int) -> None:
    start = (lower * writer.range) >> PROBABILITY_BITS
    width = ((upper * writer.range) >> PROBABILITY_BITS) - start
    shift = _RANGE_BITS - bit_length(width)
    low, pending = (writer.low + start) << shift, writer.pending + shift
    if pending >= 32:
        pending -= 32
        writer.words[writer.count] = low >> (_RANGE_BITS + pending)
        writer.count += 1
        low &= (1 << (_RANGE_BITS + pending)) - 1
    writer.low, writer.range, writer.pending = low, width << shift, pending


@inline
def write_symbol(writer: Writer, context: U16, symbol: int) -> None:
    write_interval(writer, lower_bound(context, symbol), context[symbol])
    _adapt(context, symbol)


@inline
def write_bits(writer: Writer, value: int, count: int) -> None:
    unused = PROBABILITY_BITS - count
    write_interval(writer, value << unused, (value + 1) << unused)


@inline
def write_raw(writer: Writer, value: int, count: int) -> None:
    used = writer.raw_bits & 31
    word = writer.raw | (value << used)
    writer.raw_words[writer.raw_bits >> 5] = word
    writer.raw, writer.raw_bits = word >> ((used + count) & 32), writer.raw_bits + count


@inline
def bits_written(writer: Writer) -> int:
    """`finish_writing` would give no more than this, rounded up to whole bytes."""
    return 32 * writer.count + writer.pending + 1 + writer.raw_bits


@kernel
def finish_writing(writer: Writer, output: U8) -> int:
    """Write bytes that decode rightly when followed by zeros, and return their count."""
    size, raw_bytes = (bits_written(writer) + 7) >> 3, (writer.raw_bits + 7) >> 3
    writer.raw_words[writer.raw_bits >> 5] = writer.raw
    last = 4 * writer.count
    for at in range(last, last + 8):
        output[at] = 0
    for at in range(raw_bytes):
        output[size - 1 - at] = writer.raw_words[at >> 2] >> (8 * (at & 3))
    tail = 0
    for at in range(last, last + 7):
        tail = (tail << 8) | output[at]
    # The range spans at least 2**15, so one more bit can bring whatever follows it into the range.
    follows = (tail >> (56 - _RANGE_BITS - writer.pending)) & (CERTAIN - 1)
    ending = (writer.low - follows + CERTAIN - 1) >> PROBABILITY_BITS
    writer.words[writer.count] = (ending << (31 - writer.pending)) + (tail >> 24)
    carry = 0
    for word in range(writer.count, -1, -1):
        carry += writer.words[word]
        for byte in range(3, -1, -1):
            output[4 * word + byte] = carry
            carry >>= 8
    while size and not raw_bytes and output[size - 1] == 0:
        size -= 1
    return size
