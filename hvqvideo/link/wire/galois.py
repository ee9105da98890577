"""Arithmetic in GF(256). `bytes.translate` multiplies and a long integer adds, so no kernel is needed."""

from collections.abc import Iterable
from functools import cache

_POLYNOMIAL = 0x11D


def _powers_of_two() -> list[int]:
    powers = [1]
    for _ in range(254):
        doubled = powers[-1] << 1
        powers.append(doubled ^ _POLYNOMIAL if doubled > 255 else doubled)
    return powers


_POWERS = _powers_of_two()
_LOGS = {power: log for log, power in enumerate(_POWERS)}


def inverse(value: int) -> int:
    return _POWERS[-_LOGS[value]]


@cache
def products(factor: int) -> bytes:
    """`factor`, which is not 0, times each byte."""
    return bytes([0, *(_POWERS[(_LOGS[factor] + _LOGS[value]) % 255] for value in range(1, 256))])


def weighted_sum(terms: Iterable[tuple[int, bytes]]) -> bytes:
    """Of factors times strings of bytes, all taken to go on with zeros. The sum has none at its end."""
    total = 0
    for factor, data in terms:
        total ^= int.from_bytes(data.translate(products(factor)), "little")
    return total.to_bytes((total.bit_length() + 7) // 8, "little")
