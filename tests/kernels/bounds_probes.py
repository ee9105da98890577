"""Prints, as JSON, the positions at which each kind of access is allowed. Run it with NUMBA_BOUNDSCHECK=1."""

import contextlib
import json

import numpy as np

from hvqvideo.jit import I16, Struct, embedded, entry, inline, kernel, table
from hvqvideo.simd import i16, load, load_rows, store, store_rows, total

LENGTH = 16
CONSTANTS = table(range(LENGTH), np.int16)


class Item(Struct):
    value: int


class Holder(Struct):
    outside: I16
    inside: I16 = embedded(LENGTH)
    items: list[Item] = embedded(LENGTH)


@inline
def read_inline(values: I16, at: int) -> int:
    return values[at]


@kernel
def read_in_callee(values: I16, at: int) -> int:
    return read_inline(values, at)


ACCESSES = {
    "read": "return values[at]",
    "write": "values[at] = 1",
    "moved pointer": "return (values + 100 - 50)[at - 50]",
    "callee": "return read_in_callee(values, at)",
    "pointer field": "return holder.outside[at]",
    "embedded array": "holder.inside[at] = 1",
    "list of structs": "return holder.items[at].value",
    "table": "return CONSTANTS()[at]",
    "load": "return total(load(values + at, 8))",
    "store": "store(values + at, i16(1, 8))",
    "load_rows": "return total(load_rows(values + at, 6, 4, 2))",
    "store_rows": "store_rows(values + at, i16(1, 8), -6, 4)",
}


def allowed_positions(access):
    names = {"I16": I16, "i16": i16, "load": load, "load_rows": load_rows, "total": total}
    names |= {"store": store, "store_rows": store_rows, **globals()}
    exec(f"def probe(holder: Holder, values: I16, at: int): {access}", names)
    probe, values = entry(names["probe"]), np.zeros(5 * LENGTH, np.int16)[2 * LENGTH : 3 * LENGTH]
    for at in range(-2, LENGTH + 2):
        with contextlib.suppress(IndexError):
            probe(Holder(outside=values), values, at)
            yield at


if __name__ == "__main__":
    print(json.dumps({name: list(allowed_positions(access)) for name, access in ACCESSES.items()}))
