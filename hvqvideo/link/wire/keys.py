"""Key files: 32 random bytes, written as 64 hexadecimal digits."""

import os
import re

from hvqvideo.checks import file_name
from hvqvideo.errors import FormatError, HvqError, UsageError

KeySource = str | os.PathLike[str] | bytes
_KEY_BYTES = 32
_MAX_FILE_BYTES = 4096


def write_key(name: str) -> None:
    try:
        descriptor = os.open(name, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    except FileExistsError:
        raise HvqError(f"{name} already exists, and a key is never written over anything") from None
    except OSError as error:
        raise HvqError(f"cannot write {name}: {error.strerror}") from error
    try:
        with open(descriptor, "w", encoding="ascii") as file:
            file.write(os.urandom(_KEY_BYTES).hex() + "\n")
    except OSError as error:
        os.remove(name)
        raise HvqError(f"cannot write {name}: {error.strerror}") from error


def load_key(source: KeySource) -> bytes:
    if isinstance(source, bytes):
        if len(source) != _KEY_BYTES:
            raise UsageError(f"a key must be the name of a key file or {_KEY_BYTES} bytes, not {len(source)}")
        return source
    name = file_name("key", source)
    try:
        with open(name, "rb") as file:
            data = file.read(_MAX_FILE_BYTES)
    except OSError as error:
        raise HvqError(f"cannot read the key {name}: {error.strerror}") from error
    # A key that was pasted into an editor may have gained spaces, a byte-order mark or the zeros of UTF-16.
    digits = re.sub(rb"^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\xc2\xa0|[\s\0\x1a]", b"", data)
    if not re.fullmatch(b"[0-9a-fA-F]{%d}" % (2 * _KEY_BYTES), digits):
        raise FormatError(f"{name} is not a key: make one with `hvqvideo keygen`")
    return bytes.fromhex(digits.decode())
