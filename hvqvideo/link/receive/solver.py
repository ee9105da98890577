"""Rebuild lost packets from parity, by Gaussian elimination as each packet comes."""

from hvqvideo.link.wire.galois import inverse, products, weighted_sum
from hvqvideo.link.wire.parity import Equation

_MAX_KNOWN = 256
_MAX_EQUATIONS = 48
_MAX_UNKNOWNS = 160  # in one equation


def _plus(equation: Equation, factor: int, other: Equation) -> Equation:
    weights, times = dict(equation.weights), products(factor)
    for serial, weight in other.weights.items():
        if total := weights.pop(serial, 0) ^ times[weight]:
            weights[serial] = total
    return Equation(weights, weighted_sum([(1, equation.total), (factor, other.total)]))


class Solver:
    """Each method gives the symbols that have come to light, by serial."""

    def __init__(self) -> None:
        self._known: dict[int, bytes] = {}
        # Each is filed under its oldest unknown, which has weight 1 there and appears in no other.
        self._equations: dict[int, Equation] = {}

    def add_symbol(self, serial: int, symbol: bytes) -> dict[int, bytes]:
        self._remember(serial, symbol)
        if not any(serial in equation.weights for equation in self._equations.values()):
            return {}
        found = self._eliminate(Equation({serial: 1}, symbol))
        found.pop(serial, None)
        return found

    def add_parity(self, equation: Equation) -> dict[int, bytes]:
        unknown = {serial: weight for serial, weight in equation.weights.items() if serial not in self._known}
        if not unknown:
            return {}
        terms = [
            (weight, self._known[serial])
            for serial, weight in equation.weights.items()
            if serial not in unknown
        ]
        return self._eliminate(Equation(unknown, weighted_sum([(1, equation.total), *terms])))

    def _eliminate(self, new: Equation) -> dict[int, bytes]:
        equations = self._equations
        for pivot in new.weights.keys() & equations.keys():
            new = _plus(new, new.weights[pivot], equations[pivot])
        if not new.weights:
            return {}
        pivot = min(new.weights)
        new = _plus(Equation({}, b""), inverse(new.weights[pivot]), new)
        for other, equation in equations.items():
            if pivot in equation.weights:
                equations[other] = _plus(equation, equation.weights[pivot], new)
        equations[pivot] = new
        found = {serial: total for serial, (weights, total) in sorted(equations.items()) if len(weights) == 1}
        for serial, symbol in found.items():
            self._remember(serial, symbol)
        kept = [serial for serial in sorted(equations) if 1 < len(equations[serial].weights) <= _MAX_UNKNOWNS]
        self._equations = {serial: equations[serial] for serial in kept[-_MAX_EQUATIONS:]}
        return found

    def _remember(self, serial: int, symbol: bytes) -> None:
        self._known[serial] = symbol
        if len(self._known) > _MAX_KNOWN:
            del self._known[next(iter(self._known))]
