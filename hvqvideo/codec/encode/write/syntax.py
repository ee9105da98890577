"""Put one syntax element into the slice."""

from hvqvideo.codec.encode.harvest import count_symbol
from hvqvideo.codec.encode.search.bit_costs import magnitude_symbol
from hvqvideo.codec.encode.state import Coder
from hvqvideo.codec.range_coder import write_bits, write_raw, write_symbol
from hvqvideo.codec.slice import (
    MAGNITUDE_BASES,
    MAGNITUDE_BITS,
    context,
)
from hvqvideo.jit import inline, kernel


@inline
def put_symbol(coder: Coder, number: int, symbol: int) -> None:
    write_symbol(coder.writer, context(coder.state, number), symbol)
    if coder.shared.harvest.enabled:
        count_symbol(coder, number, symbol)


@inline
def put_bits(coder: Coder, value: int, count: int) -> None:
    if coder.state.model.shape_bits:
        write_raw(coder.writer, value, count)
    else:
        _put_coded_bits(coder, value, count)


@kernel
def _put_coded_bits(coder: Coder, value: int, count: int) -> None:
    write_bits(coder.writer, value, count)


@inline
def put_magnitude(coder: Coder, number: int, magnitude: int) -> None:
    symbol = magnitude_symbol(magnitude)
    put_symbol(coder, number, symbol)
    if MAGNITUDE_BITS()[symbol]:
        put_bits(coder, magnitude - MAGNITUDE_BASES()[symbol], MAGNITUDE_BITS()[symbol])


@kernel
def put_signed(coder: Coder, number: int, value: int) -> None:
    put_magnitude(coder, number, abs(value))
    if value:
        put_bits(coder, value < 0, 1)
