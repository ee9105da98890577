"""Where live video comes from: one encoder, or a link whose coded frames are passed on."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import count
from typing import Any

from hvqvideo.api.encoder import Encoder
from hvqvideo.api.reader import Reader
from hvqvideo.api.sender import warm_encoder
from hvqvideo.container.codebooks import file_header, load_codebook
from hvqvideo.container.fields import check_size_limit
from hvqvideo.container.header import header_size, parse_header
from hvqvideo.container.parser import RecordParser
from hvqvideo.errors import FormatError
from hvqvideo.link.codebooks import Admission, codebook_of_link
from hvqvideo.link.live.receiving import Listening, ReceivingLoop
from hvqvideo.link.live.sending import Metronome
from hvqvideo.link.ports.choose import open_port
from hvqvideo.link.ports.port import POLL_SECONDS
from hvqvideo.link.receive.timeline import CodedFrame
from hvqvideo.link.wire.keys import load_key
from hvqvideo.media.format import Size, VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.source import Notify
from hvqvideo.web.server.backlog import LiveFrame
from hvqvideo.web.server.live import LiveVideo

_BUFFER_SECONDS = 0.25
"""Room for a fair key frame, which still does not hold up a thin link for long."""


class EncodingFeed:
    """`options` are Encoder's. An input that is not live is played in a loop, while anyone is watching."""

    def __init__(self, read: Callable[[], Reader], max_size: Size | None, options: dict[str, Any]) -> None:
        warm_encoder()  # before a camera is opened, whose frames would go stale meanwhile
        self._read, self._video = read, (video := read())
        self._key_frame_is_wanted = threading.Event()
        try:
            check_size_limit(VideoFormat(video.width, video.height), max_size)
            defaults: dict[str, float] = {"keyint": 0}
            if all(options.get(name) is None for name in ("quality", "bpp", "bits_per_frame")):
                defaults["buffer"] = min(max(_BUFFER_SECONDS * video.fps, 1), 64)
            options = options | {name: value for name, value in defaults.items() if options.get(name) is None}
            self._encoder = Encoder(video.width, video.height, video.fps, aspect=video.aspect, **options)
        except BaseException:
            video.close()
            raise

    def renew(self) -> None:
        self._key_frame_is_wanted.set()

    def run(self, live: LiveVideo, name: str, frames: int | None) -> None:
        """Until a live input ends, or so many frames have been sent."""
        parser = None
        for number, frame in zip(
            range(frames) if frames else count(), self._frames(live, name), strict=False
        ):
            if self._key_frame_is_wanted.is_set():
                self._key_frame_is_wanted.clear()
                self._encoder.request_refresh()
            coded, header = self._encoder.encode(frame), None
            if parser is None:
                header, size = parse_header(coded), header_size(coded)
                parser, coded = RecordParser(header.layout.tiles, size), coded[size:]
            [(*_, payload)] = parser.feed(coded)
            assert payload
            live.add(LiveFrame(number, time.monotonic(), payload), header)
        if parser is None:
            raise FormatError(f"{name} has no frames")

    def close(self) -> None:
        self._video.close()

    def _frames(self, live: LiveVideo, name: str) -> Iterator[Frame]:
        if self._video.live:
            yield from self._video
            return
        metronome, has_frames = Metronome(float(1 / self._video.fps)), True
        while has_frames:
            has_frames = False
            for frame in self._video:
                while not live.is_watched.wait(POLL_SECONDS):
                    pass
                metronome.wait()
                has_frames = True
                yield frame
            if name == "-":  # It cannot be read again.
                return
            self._video.close()
            self._video = self._read()


class LinkFeed:
    """It takes `receive`'s part on the link, but decodes nothing."""

    def __init__(
        self,
        link: str,
        max_size: Size | None,
        notify: Notify,
        *,
        key: str | None,
        one_way: bool,
        codebook: str | None,
    ) -> None:
        secret = None if key is None else load_key(key)
        self._codebook = None if codebook is None else load_codebook(codebook)
        with ExitStack() as stack:
            port = open_port(link, notify, listening=True)
            stack.callback(port.close)
            self.link = port.url
            listening = Listening(Admission(self._codebook, max_size), notify, secret, one_way)
            self._loop = ReceivingLoop(port, listening)
            stack.callback(self._loop.stop)
            self._cleanup = stack.pop_all()

    def renew(self) -> None:
        self._loop.report_ruin()

    def run(self, live: LiveVideo) -> None:
        while not self._loop.has_ended:
            arrival = self._loop.take(POLL_SECONDS)
            live.note_link(self._loop.stats)
            if arrival is None:
                continue
            header, description = None, arrival.frame.description
            if arrival.first:
                codebook = codebook_of_link(description, self._codebook)
                header = file_header(description.format, codebook, description.version)
            else:
                live.mend([_passed_on(mend, arrival.open_from) for mend in arrival.mends], arrival.open_from)
            live.add(_passed_on(arrival.frame, arrival.open_from), header)

    def close(self) -> None:
        self._cleanup.close()


def _passed_on(frame: CodedFrame, open_from: int) -> LiveFrame:
    is_final = frame.whole or frame.number < open_from
    return LiveFrame(frame.number, time.monotonic(), frame.payload, frame.data, is_final)
