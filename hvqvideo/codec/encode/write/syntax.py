"""Put one syntax element into the slice."""

from hvqvideo.codec.encode.harvest import count_symbol
from hvqvideo.codec.encode.search.bit_costs import magnitude_symbol
from hvqvideo.codec.encode.state import Coder
from hvqvideo.codec.range_coder import write_bits, write_symbol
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
def put_magnitude(coder: Coder, number: int, magnitude: int) -> None:
    symbol = magnitude_symbol(magnitude)
    put_symbol(coder, number, symbol)
    if MAGNITUDE_BITS()[symbol]:
        write_bits(coder.writer, magnitude - MAGNITUDE_BASES()[symbol], MAGNITUDE_BITS()[symbol])


@kernel
def put_signed(coder: Coder, number: int, value: int) -> None:
    put_magnitude(coder, number, abs(value))
    if value:
        write_bits(coder.writer, value < 0, 1)
