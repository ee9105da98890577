"""What symbols would cost to write now, in 1/32 of a bit."""

import numpy as np

from hvqvideo.codec.encode.state import BIT, Coder
from hvqvideo.codec.range_coder import lower_bound
from hvqvideo.codec.slice import MAGNITUDE_BITS, context
from hvqvideo.codec.symbols import BASES, CERTAIN
from hvqvideo.jit import inline, table

_COARSENESS = 3
_PROBABILITIES = np.minimum((np.arange(0, CERTAIN + 1, 1 << _COARSENESS) + 4) / CERTAIN, 1)
_BIT_COSTS = table(np.rint(-BIT * np.log2(_PROBABILITIES)), np.int16)
_SMALL_MAGNITUDES = BASES[-2] + 1
_MAGNITUDE_SYMBOLS = table(np.searchsorted(BASES, np.arange(_SMALL_MAGNITUDES), side="right") - 1, np.uint8)


@inline
def symbol_bits(coder: Coder, number: int, symbol: int) -> int:
    bounds = context(coder.state, number)
    return _BIT_COSTS()[(bounds[symbol] - lower_bound(bounds, symbol)) >> _COARSENESS]


@inline
def magnitude_symbol(magnitude: int) -> int:
    return _MAGNITUDE_SYMBOLS()[min(magnitude, _SMALL_MAGNITUDES - 1)]


@inline
def signed_bits(coder: Coder, number: int, value: int) -> int:
    symbol = magnitude_symbol(abs(value))
    return symbol_bits(coder, number, symbol) + BIT * (MAGNITUDE_BITS()[symbol] + (value != 0))


@inline
def worth(coder: Coder, bits_in_16x16: int, level: int) -> int:
    """The error that so many bits for each 16x16 pixels are worth, in a block of `level`."""
    return ((coder.lambda_ * bits_in_16x16) << (2 * level)) >> 4
