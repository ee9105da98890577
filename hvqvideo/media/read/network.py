"""Reading cameras and files at rtsp://, http:// and https:// addresses."""

import http.client
import io
import os
import re
import ssl
import subprocess
import threading
import urllib.error
import urllib.request
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from urllib.parse import quote, unquote, urlsplit

from hvqvideo.errors import HvqError, UsageError
from hvqvideo.media.ffmpeg import Ffmpeg, Log
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.ffmpeg import FfmpegSource
from hvqvideo.media.read.file import InputFile
from hvqvideo.media.read.inlets import QUICK_PROBE, Inlet
from hvqvideo.media.read.scale import fitted, shape_of
from hvqvideo.media.read.source import Request, Source, ignore
from hvqvideo.media.urls import without_passwords

OpenPipe = Callable[[InputFile, Request], Source]

_SILENCE_SECONDS = 5
_FIRST_RETRY_SECONDS, _LONGEST_RETRY_SECONDS = 0.1, 2.0
_CHUNK_BYTES = 1 << 16
_PLAIN_HOST = re.compile(r"(\[[^]/]*\]|[^/?#@:]*)(:\d*)?([/?#]|$)")


def open_url(url: str, request: Request, open_pipe: OpenPipe) -> Source:
    address, request = _Address(url), replace(request, newest=request.newest is not False)
    source, endless = _connect(address, request, open_pipe)
    if not endless:
        source.live = source.live and address.is_playlist and not source.duration
        return source
    return _Reconnecting(
        source, lambda: _connect(address, replace(request, notify=ignore), open_pipe)[0], request
    )


class _Address(Inlet):
    """A URL, which ffmpeg can also open by itself."""

    def __init__(self, url: str) -> None:
        scheme, _, rest = url.partition("://")
        # A password may hold any character unescaped, so unless a host comes first, it runs to the last @.
        login, _, place = ("", "", rest) if _PLAIN_HOST.match(rest) else rest.rpartition("@")
        self.user, _, self.password = map(unquote, login.partition(":"))
        self.scheme, place = scheme.lower(), quote(place, safe="%/:=&?~+!$,;'@()*[]#")
        self.bare = f"{self.scheme}://{place}"
        self.name = without_passwords(self.bare)
        self.refusal, self.is_playlist = f"cannot read {self.name}", False
        try:
            parts = urlsplit(self.bare)
            is_valid = parts.hostname and parts.port != 0
        except ValueError:
            is_valid = False
        if not is_valid:
            raise UsageError(f"that is not a usable address: write it like {self.scheme}://HOST:PORT/PATH")
        self._secrets = list(filter(None, [self.password, quote(self.password, safe=""), parts.query]))
        login = f"{quote(self.user, safe='')}:{quote(self.password, safe='')}@" if login else ""
        self._whole = f"{self.scheme}://{login}{place}"

    def start(self, before: list[str], after: list[str], log: Log | None = None) -> Ffmpeg:
        options = ["-timeout", str(_SILENCE_SECONDS * 10**6)]
        if self.scheme.startswith("rtsp"):
            options += ["-rtsp_flags", "prefer_tcp", "-allowed_media_types", "video", *QUICK_PROBE]
        if self.scheme in ("https", "rtsps") and (authorities := ssl.get_default_verify_paths().cafile):
            options += ["-ca_file", authorities]
        source = ["-protocol_whitelist", "http,https,httpproxy,crypto,tcp,tls,rtp,udp", "-i", self._whole]
        return Ffmpeg([*before, *options, *source, *after], subprocess.DEVNULL, subprocess.PIPE, log)

    def hide_secrets(self, text: str) -> str:
        text = without_passwords(text.replace(self._whole, self.name))
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return text


def _connect(address: _Address, request: Request, open_pipe: OpenPipe) -> tuple[Source, bool]:
    """The source, and whether it should never end."""
    if address.scheme.startswith("rtsp"):
        source: Source = FfmpegSource(address, request)
        return source, not source.duration
    response = _get(address)
    kind = response.headers.get_content_type()
    address.is_playlist = "mpegurl" in kind or urlsplit(address.bare).path.endswith(".m3u8")
    if address.is_playlist or (response.length is not None and not kind.startswith("multipart")):
        response.close()  # It is a file, in which ffmpeg may need to seek.
        return FfmpegSource(address, request), False
    reading, writing = os.pipe()
    threading.Thread(target=_pump, args=(response, io.FileIO(writing, "w")), daemon=True).start()
    source = open_pipe(InputFile(io.FileIO(reading), address.name), request)
    return source, not source.duration


def _get(address: _Address) -> http.client.HTTPResponse:
    logins = urllib.request.HTTPPasswordMgrWithDefaultRealm()
    if address.user:
        logins.add_password(
            None, f"{address.scheme}://{urlsplit(address.bare).netloc}", address.user, address.password
        )
    handlers = urllib.request.HTTPDigestAuthHandler(logins), urllib.request.HTTPBasicAuthHandler(logins)
    try:
        return urllib.request.build_opener(*handlers).open(address.bare, timeout=_SILENCE_SECONDS)
    except (OSError, ValueError, http.client.HTTPException) as error:
        cause = error if isinstance(error, urllib.error.HTTPError) else getattr(error, "reason", error)
        said = address.hide_secrets(getattr(cause, "strerror", None) or str(cause))
        if isinstance(cause, ssl.SSLCertVerificationError):
            said = f"{cause.verify_message}; to trust its certificate, name a copy in SSL_CERT_FILE"
        elif isinstance(error, urllib.error.HTTPError):
            said += "; check the user name and password" * (error.code in (401, 403))
            error.close()
        raise HvqError(f"cannot read {address.name}: {said}") from None


def _pump(response: http.client.HTTPResponse, pipe: io.FileIO) -> None:
    with suppress(OSError, http.client.HTTPException), response, pipe:
        while chunk := response.read1(_CHUNK_BYTES):
            while chunk:
                chunk = chunk[pipe.write(chunk) :]


class _Reconnecting(Source):
    """A camera that is tried again for as long as it takes. Its frames keep the first connection's format."""

    live = runs_on = True

    def __init__(self, source: Source, connect: Callable[[], Source], request: Request) -> None:
        self._source, self._connect, self._notify = source, connect, request.notify
        self.name, self.format = source.name, source.format
        self.has_rate, self.timed = source.has_rate, source.timed
        self._stopped = threading.Event()

    def read(self) -> Frame | None:
        while not self._stopped.is_set():
            source = self._source
            with suppress(HvqError):
                if frame := source.read():
                    self.time = source.time
                    return fitted(frame, shape_of(source.format) / shape_of(self.format), self.format)
            self._reconnect()
        return None

    def interrupt(self) -> None:
        self._stopped.set()
        self._source.interrupt()

    def close(self) -> None:
        self._source.close()

    def _reconnect(self) -> None:
        self._source.close()
        if not self._stopped.is_set():
            self._notify(f"lost {self.name}: reconnecting")
        pause = _FIRST_RETRY_SECONDS
        while not self._stopped.wait(pause):
            with suppress(HvqError):
                self._source = self._connect()
                self._notify(f"reconnected to {self.name}")
                return
            pause = min(2 * pause, _LONGEST_RETRY_SECONDS)
