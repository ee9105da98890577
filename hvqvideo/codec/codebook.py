"""A codebook: the trained shapes and statistics that encoder and decoder share, and its bytes."""

import functools
import struct
import zlib
from dataclasses import dataclass
from importlib import resources
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.symbols import BOOKS, PRIOR_SHAPES
from hvqvideo.errors import DamageError, FormatError, VersionError

MAGIC = b"HVQC"
MIN_INDEX_BITS, MAX_INDEX_BITS = 6, 12
MAX_MIRRORED_INDEX_BITS = 8
MAX_FILE_BYTES = 1 << 24

DEFAULT_OF_FORMAT_1, PAPER, DEFAULT = 1, 2, 3
BUILTIN_FILES = {DEFAULT_OF_FORMAT_1: "default-1.hvqc", PAPER: "paper-1.hvqc", DEFAULT: "default-2.hvqc"}
"""Streams name a built-in codebook by its number alone, so a released one never changes."""

_HEADER = struct.Struct("<4sBBBBI")  # magic, version, flags, index bits, base, size of the packed model
_CLASSED, _AVERAGED, _TABLES = 1, 2, 4
_SIDE = 256
_INNER_CODES = 64, 128, 128  # how many codes each level of a version 2 cascade gives


@dataclass(frozen=True, eq=False)
class Codebook:
    """A codebook's version is the format of the frames that it codes.

    In version 1, a classed codebook has six books whose entries take either sign, and the paper's has one,
    unsigned. Version 2 has six books whose entries are also mirrored, and are all equally likely.

    Weights are bytes on a logarithmic scale: see `weight_values`.
    """

    shapes: NDArray[np.int8]  # (books, entries, 16)
    shape_weights: NDArray[np.uint8] | None  # (books, entries), in version 1
    prior_weights: NDArray[np.uint8]  # see PRIOR_SHAPES
    patches: NDArray[np.int8] | None = None  # (1, entries, 8*8 + 16*16 + 32*32), if averaged
    inner_tables: NDArray[np.uint8] | None = None  # (3, 256, 256). Only an encoder needs the tables.
    last_tables: NDArray[np.uint16] | None = None  # (books, 256, 256), in version 1
    halves: NDArray[np.int8] | None = None  # (2, 128, 8), from which version 2's last tables are made
    base: int = 0  # The model is stored as its difference from this built-in codebook's, which packs smaller.

    @property
    def version(self) -> int:
        return 2 if self.shape_weights is None else 1

    @property
    def entries(self) -> int:
        return int(self.shapes.shape[1])

    @property
    def classed(self) -> bool:
        return len(self.shapes) == BOOKS

    @functools.cached_property
    def _model(self) -> bytes:
        parts = self.shapes, self.shape_weights, self.prior_weights, self.patches
        return b"".join(part.tobytes() for part in parts if part is not None)

    @functools.cached_property
    def fingerprint(self) -> int:
        """A CRC-32 of all that decoding depends on."""
        return zlib.crc32(self._model)

    @functools.cached_property
    def builtin_number(self) -> int:
        """The number of the built-in codebook that decodes as this one does, or 0."""
        peers = (DEFAULT,) if self.version == 2 else (DEFAULT_OF_FORMAT_1, PAPER)
        return next((number for number in peers if builtin(number)._model == self._model), 0)

    def to_bytes(self, *, for_decoder: bool = False) -> bytes:
        """A codebook file. `for_decoder` leaves the tables out."""
        tables = b""
        last = self.halves if self.last_tables is None else self.last_tables.astype("<u2")
        if not for_decoder and self.inner_tables is not None and last is not None:
            tables = zlib.compress(self.inner_tables.tobytes() + last.tobytes())
        flags = (
            (_CLASSED * self.classed) | (_AVERAGED * (self.patches is not None)) | (_TABLES * bool(tables))
        )
        difference = np.frombuffer(self._model, np.uint8) - _base_bytes(self.base, len(self._model))
        model = zlib.compress(difference.tobytes(), 9)
        header = _HEADER.pack(
            MAGIC, self.version, flags, self.entries.bit_length() - 1, self.base, len(model)
        )
        body = header + model + tables
        return body + struct.pack("<I", zlib.crc32(body))

    @classmethod
    def from_bytes(cls, data: bytes) -> "Codebook":
        version, flags, index_bits, base, model_size = _read_header(data)
        books, entries = BOOKS if flags & _CLASSED else 1, 1 << index_bits
        fields = {
            "shapes": np.dtype((np.int8, (books, entries, 16))),
            "shape_weights": np.dtype((np.uint8, (books, entries))),
            "prior_weights": np.dtype((np.uint8, PRIOR_SHAPES[version])),
        }
        if version == 2:
            del fields["shape_weights"]
        if flags & _AVERAGED:
            fields["patches"] = np.dtype((np.int8, (books, entries, 8 * 8 + 16 * 16 + 32 * 32)))
        body = data[_HEADER.size : -4]
        arrays = _unpack(body[:model_size], fields, base)
        if arrays["shapes"].min() < -127:
            raise DamageError("the codebook has a shape that cannot be negated")
        if flags & _TABLES:
            tables: dict[str, Any] = {"inner_tables": np.dtype((np.uint8, (3, _SIDE, _SIDE)))}
            if version == 2:
                tables["halves"] = np.dtype((np.int8, (2, _INNER_CODES[-1], 8)))
            else:
                tables["last_tables"] = np.dtype(("<u2", (books, _SIDE, _SIDE)))
            arrays |= _unpack(body[model_size:], tables, 0)
            if version == 2 and (arrays["inner_tables"].max(axis=(1, 2)) >= _INNER_CODES).any():
                raise DamageError("the codebook's tables name codes that it does not have")
            if version == 1 and arrays["last_tables"].max() >= entries:
                raise DamageError("the codebook's tables name entries that it does not have")
        return cls(shape_weights=arrays.pop("shape_weights", None), **arrays, base=base)


def _read_header(data: bytes) -> tuple[int, int, int, int, int]:
    if not data.startswith(MAGIC):
        raise FormatError("not an hvqvideo codebook")
    if len(data) < _HEADER.size + 4 or zlib.crc32(data[:-4]) != int.from_bytes(data[-4:], "little"):
        raise DamageError("the codebook is cut short or corrupt: its checksum is wrong")
    _, version, flags, index_bits, base, model_size = _HEADER.unpack_from(data)
    if version not in PRIOR_SHAPES or flags > _CLASSED | _AVERAGED | _TABLES:
        raise VersionError("the codebook was made by a newer hvqvideo: upgrade to use it")
    most_bits = MAX_MIRRORED_INDEX_BITS if version == 2 else MAX_INDEX_BITS
    is_consistent = not flags & _AVERAGED if flags & _CLASSED else version == 1
    if not (MIN_INDEX_BITS <= index_bits <= most_bits and is_consistent):
        raise DamageError("the codebook's header is not valid")
    return version, flags, index_bits, base, model_size


def _unpack(packed: bytes, fields: dict[str, Any], base: int) -> dict[str, Any]:
    size = sum(kind.itemsize for kind in fields.values())
    try:
        plain = zlib.decompressobj().decompress(packed, size + 1)
    except zlib.error as error:
        raise DamageError(f"the codebook cannot be unpacked: {error}") from None
    if len(plain) != size:
        raise DamageError("the codebook's contents do not match its header")
    record = (np.frombuffer(plain, np.uint8) + _base_bytes(base, size)).view(list(fields.items()))
    return {name: record[name][0].copy() for name in fields}


def _base_bytes(base: int, size: int) -> NDArray[np.uint8]:
    model = builtin(base)._model if base else b""
    return np.frombuffer(model[:size].ljust(size, b"\0"), np.uint8)


@functools.cache
def builtin(number: int) -> Codebook:
    if number not in BUILTIN_FILES:
        raise VersionError(f"built-in codebook {number} belongs to a newer hvqvideo: upgrade to use it")
    return Codebook.from_bytes(
        (resources.files(__package__) / "builtin" / BUILTIN_FILES[number]).read_bytes()
    )


def default_codebook(preset: str, version: int) -> Codebook:
    """The paper's codec has no use for the tools of format 2."""
    return builtin(PAPER if preset == "paper" else DEFAULT if version == 2 else DEFAULT_OF_FORMAT_1)


def weight_values(weights: NDArray[np.uint8]) -> NDArray[np.int64]:
    """A weight is a tiny float: four bits of exponent over four of mantissa."""
    wide = weights.astype(np.int64)
    return (16 + (wide & 15)) << (wide >> 4)


def weights_of(counts: NDArray[np.floating]) -> NDArray[np.uint8]:
    """Weights in proportion to positive `counts`, along the last axis."""
    values = weight_values(np.arange(256, dtype=np.uint8))
    scaled = counts / counts.max(axis=-1, keepdims=True) * values[-1]
    return np.searchsorted((values[:-1] + values[1:]) / 2, scaled).astype(np.uint8)
