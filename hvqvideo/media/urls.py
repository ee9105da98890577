"""Telling a URL from a file's name, and showing one without its password."""

import re

_SCHEMES = re.compile(r"(?:rtsps?|https?)://", re.IGNORECASE)
_USER = re.compile(r"(\b[a-z][a-z0-9+]*:/+)(?:[^\s/@:]*:.*|[^\s/@]*)@", re.IGNORECASE)
_QUERY = re.compile(r"(\b(?:rtsps?|https?):/+[^\s?]*\?)\S*[^\s:,']", re.IGNORECASE)
_IN_PATH = re.compile(r"((?:pass(?:word|wd)?|pwd|pw|token)=)[^\s/&]+", re.IGNORECASE)


def is_url(name: str) -> bool:
    return bool(_SCHEMES.match(name))


def without_passwords(text: str) -> str:
    """Cameras take them before an @, in the query and even in the path."""
    if ":/" not in text:
        return text
    return _IN_PATH.sub(r"\1***", _QUERY.sub(r"\1***", _USER.sub(r"\1***@", text)))
