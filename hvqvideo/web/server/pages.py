"""The page and its scripts, as HTTP responses."""

import functools
import gzip
import zlib
from http import HTTPStatus
from importlib import resources

from websockets.datastructures import Headers
from websockets.http11 import Response

STREAM = "stream"
"""The name of the WebSocket."""

_PAGE = "index.html"
_TYPES = {".html": "text/html; charset=utf-8", ".js": "text/javascript; charset=utf-8"}
_GUARDS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; "
    "connect-src 'self'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'",
    "Referrer-Policy": "no-referrer",  # The URL may hold the token.
    "X-Content-Type-Options": "nosniff",
}


@functools.cache
def _files() -> dict[str, tuple[str, bytes]]:
    """The type and content of each. A request's path is only ever looked up here."""
    files = {
        file.name: (kind, file.read_bytes())
        for file in resources.files("hvqvideo.web").iterdir()
        for suffix, kind in _TYPES.items()
        if file.name.endswith(suffix)
    }
    kind, page = files[_PAGE]
    return files | {_PAGE: (kind, page.replace(b'data-src=""', f'data-stream="{STREAM}"'.encode()))}


@functools.cache
def _packed(name: str) -> bytes:
    return gzip.compress(_files()[name][1])


def _response(status: HTTPStatus, body: bytes, headers: dict[str, str]) -> Response:
    framing = {"Content-Length": str(len(body)), "Connection": "close"}
    return Response(status.value, status.phrase, Headers(headers | framing | _GUARDS), body)


def refuse(status: HTTPStatus, cause: str) -> Response:
    return _response(status, f"{cause}\n".encode(), {"Content-Type": "text/plain; charset=utf-8"})


def own_file(name: str, request: Headers) -> Response:
    if (name := name or _PAGE) not in _files():
        return refuse(HTTPStatus.NOT_FOUND, "there is no such file")
    kind, body = _files()[name]
    tag = f'W/"{zlib.crc32(body):08x}"'
    headers = {"Content-Type": kind, "ETag": tag, "Cache-Control": "no-cache", "Vary": "Accept-Encoding"}
    if tag in request.get_all("If-None-Match"):
        return _response(HTTPStatus.NOT_MODIFIED, b"", headers)
    if any("gzip" in value for value in request.get_all("Accept-Encoding")):
        return _response(HTTPStatus.OK, _packed(name), headers | {"Content-Encoding": "gzip"})
    return _response(HTTPStatus.OK, body, headers)
