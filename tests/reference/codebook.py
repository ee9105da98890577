"""docs/codebook-format.md."""

import zlib
from functools import cache
from itertools import accumulate
from pathlib import Path

from .basics import ByteReader, require

BUILTIN_FOLDER = Path(__file__).parents[2] / "hvqvideo" / "codec" / "builtin"
BUILTIN_FILES = {1: "default-1.hvqc", 2: "paper-1.hvqc", 3: "default-2.hvqc"}
CLASSED, AVERAGED, HAS_TABLES = 1, 2, 4
PRIOR_SETS, CONTEXTS, SYMBOLS = {1: 3, 2: 8}, {1: 468, 2: 588}, 16
PATCH_BYTES = 1344
PATCH_OFFSETS = {1: 0, 2: 64, 3: 320}
TABLE_CELLS = 256 * 256
CODES_IN_VERSION_2, HALVES_BYTES = (64, 128, 128), 2 * 128 * 8


def upper_bounds(weights):
    sums = list(accumulate((16 + (weight & 15)) << (weight >> 4) for weight in weights))
    return [total * (32768 - len(sums)) // sums[-1] + i + 1 for i, total in enumerate(sums)]


def signed_bytes(data):
    return memoryview(data).cast("b").tolist()


class Codebook:
    def __init__(self, version, flags, index_bits, base, model):
        entries = 1 << index_bits
        self.version = version
        self.index_bits = index_bits
        self.classed = bool(flags & CLASSED)
        self.averaged = bool(flags & AVERAGED)
        self.has_tables = bool(flags & HAS_TABLES)
        self.books = 6 if self.classed else 1
        self.entries = entries
        self.base = base
        self.model = model
        self.fingerprint = zlib.crc32(model)

        arrays = ByteReader(model)
        self.shapes = [[signed_bytes(arrays.take(16)) for _ in range(entries)] for _ in range(self.books)]
        require(all(-128 not in shape for book in self.shapes for shape in book), "a shape holds -128")
        symbols_per_entry = 2 if self.classed else 1
        self.bounds = [
            upper_bounds(weight for weight in arrays.take(entries) for _ in range(symbols_per_entry))
            for _ in range(self.books if version == 1 else 0)
        ]
        self.priors = [
            [upper_bounds(arrays.take(SYMBOLS)) for _ in range(CONTEXTS[version])]
            for _ in range(PRIOR_SETS[version])
        ]
        self.patches = [arrays.take(PATCH_BYTES) for _ in range(entries)] if self.averaged else None
        require(not arrays.remaining, "the model is too long")

    def shape_bounds(self, book):
        return self.bounds[book if self.classed else 0]

    def shape(self, book, symbol, level):
        """Row by row: 4x4, or of the leaf's own size if the codebook is averaged."""
        if self.version == 2:
            entry, sign = self.shapes[book][symbol >> 3], -1 if symbol & 1 else 1
            xs, ys = (range(3, -1, -1) if symbol & bit else range(4) for bit in (2, 4))
            return [sign * entry[4 * y + x] for y in ys for x in xs]
        if self.classed:
            entry = self.shapes[book][symbol >> 1]
            return [-value for value in entry] if symbol & 1 else entry
        if self.averaged and level > 0:
            start = PATCH_OFFSETS[level]
            return signed_bytes(self.patches[symbol][start : start + (4 << level) ** 2])
        return self.shapes[0][symbol]


def check_version_2_tables(tables):
    require(len(tables) == 3 * TABLE_CELLS + HALVES_BYTES, "the tables have the wrong size")
    for number, codes in enumerate(CODES_IN_VERSION_2):
        require(max(tables[number * TABLE_CELLS :][:TABLE_CELLS]) < codes, "a table's value is too large")


def check_version_1_tables(tables, codebook):
    require(len(tables) == TABLE_CELLS * (3 + 2 * codebook.books), "the tables have the wrong size")
    last = tables[3 * TABLE_CELLS :]
    highest = max(low | high << 8 for low, high in zip(last[::2], last[1::2], strict=True))
    require(highest < codebook.entries, "a table names an entry that does not exist")


def read_codebook(data):
    require(zlib.crc32(data[:-4]) == int.from_bytes(data[-4:], "little"), "wrong codebook checksum")
    fields = ByteReader(data[:-4])
    require(fields.take(4) == b"HVQC", "not a codebook")
    version, flags, index_bits, base = fields.take(4)
    require(version in (1, 2) and flags < 8, "unknown codebook version or flag")
    require(not (flags & CLASSED and flags & AVERAGED), "classed and averaged together")
    require(version == 1 or flags & CLASSED, "version 2 is always classed")
    require(6 <= index_bits <= (12 if version == 1 else 8), "index bits out of range")

    model = bytearray(zlib.decompress(fields.take(fields.uint(4))))
    if base:
        for place, byte in enumerate(builtin_codebook(base).model[: len(model)]):
            model[place] = (model[place] + byte) % 256
    codebook = Codebook(version, flags, index_bits, base, bytes(model))
    if codebook.has_tables:
        tables = zlib.decompress(fields.take(fields.remaining))
        if version == 1:
            check_version_1_tables(tables, codebook)
        else:
            check_version_2_tables(tables)
    require(not fields.remaining, "bytes follow the model")
    return codebook


@cache
def builtin_codebook(number):
    require(number in BUILTIN_FILES, "unknown built-in codebook")
    return read_codebook((BUILTIN_FOLDER / BUILTIN_FILES[number]).read_bytes())
