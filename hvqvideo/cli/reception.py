"""Take frames from a listening socket to a window or to files."""

import os
import time
from argparse import Namespace
from collections.abc import Iterator
from itertools import count, groupby

from hvqvideo.checks import thread_count
from hvqvideo.cli import messages
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.cli.progress import Progress
from hvqvideo.container.codebooks import file_header, load_codebook
from hvqvideo.container.recording import record
from hvqvideo.errors import FormatError, HvqError
from hvqvideo.link.arrivals import ArrivalDecoder, warm_decoder
from hvqvideo.link.codebooks import codebook_of_link
from hvqvideo.link.packet import Description
from hvqvideo.link.reassembly import Arrival, Reassembler
from hvqvideo.link.udp import Listener
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.show.window import QUIT, Window, check_display
from hvqvideo.media.write.choose import open_sink
from hvqvideo.media.write.file import OutputFile, is_stream

_POLL_SECONDS = 0.05
_PATIENCE_SECONDS = 0.5
"""After this much silence, a window shows what has come of the frame that it is waiting for."""


class Reception:
    def __init__(self, listener: Listener, arguments: Namespace) -> None:
        self._listener, self._output, self._timeout = listener, arguments.output, arguments.timeout
        self._inputs = [arguments.codebook] if arguments.codebook else []
        self._codebook = load_codebook(arguments.codebook) if arguments.codebook else None
        self._records = (self._output or "").lower().endswith(".hvq")
        self._reassembler = Reassembler(lambda description: codebook_of_link(description, self._codebook))
        self._decoder = ArrivalDecoder(self._codebook, thread_count(arguments.threads))
        self._progress = Progress(None)
        self._window: Window | None = None
        self._incomplete = self._bytes = 0
        self._quit = self._has_warned = False

    def run(self) -> None:
        self._prepare()
        messages.say(f"listening on {self._listener.url}")
        arrivals, format = self._progress.count(interrupts.until_caught(self._arrivals())), None
        for part, (description, frames) in enumerate(groupby(arrivals, self._kind), 1):
            format = description.format
            messages.say(f"receiving {format.width}x{format.height} at {format.fps} fps")
            if self._output is None:
                self._show(format, frames)
            else:
                self._write(self._part_name(part), description, frames)
        if format is None:
            raise HvqError(f"no video arrived at {self._listener.url} in {self._timeout:g} s")
        losses = f"; {self._incomplete} incomplete, {self._reassembler.ignored_packets} datagrams ignored"
        messages.say(self._progress.summary("received", format, self._bytes) + losses)

    def _prepare(self) -> None:
        """Fail now, not when video is already coming."""
        if self._output is None:
            check_display()
        elif self._records and not is_stream(self._output):
            OutputFile(self._output, inputs=self._inputs).abort()
        elif not is_stream(self._output):
            open_sink(self._output, VideoFormat(2, 2), inputs=self._inputs).abort()
        if not self._records:
            warm_decoder()

    def _kind(self, arrival: Arrival) -> Description:
        """What must stay the same for frames to go into one output."""
        return arrival.description if self._records else Description(arrival.description.format, 0)

    def _part_name(self, part: int) -> str:
        if part == 1:
            return str(self._output)
        if is_stream(self._output):
            raise FormatError("the sender changed the video's format, which one output stream cannot follow")
        stem, extension = os.path.splitext(self._output)
        names = (f"{stem}-{number}{extension}" for number in count(part))
        name = next(name for name in names if not os.path.lexists(name))
        messages.say(f"the sender changed the video's format or codebook: going on in {name}")
        return name

    def _write(self, name: str, description: Description, arrivals: Iterator[Arrival]) -> None:
        if self._records:
            header = file_header(description.format, codebook_of_link(description, self._codebook))
            with OutputFile(name, inputs=self._inputs) as file:
                record((arrival.payload for arrival in arrivals), header, file)
            return
        with open_sink(name, description.format, inputs=self._inputs, notify=messages.say) as sink:
            for arrival in arrivals:
                sink.write(self._decoder.decode(arrival))

    def _show(self, format: VideoFormat, arrivals: Iterator[Arrival]) -> None:
        with Window(self._listener.url, format) as self._window:
            for arrival in arrivals:
                frame, behind = self._decoder.decode(arrival), self._listener.has_backlog
                self._quit |= self._window.show_unless_behind(frame, behind) == QUIT

    def _arrivals(self) -> Iterator[Arrival]:
        for arrival in self._until_silence():
            self._incomplete += not arrival.whole
            yield arrival

    def _until_silence(self) -> Iterator[Arrival]:
        heard = time.monotonic()
        while not self._quit:
            datagram, used = self._listener.receive(_POLL_SECONDS), self._reassembler.used_packets
            if datagram is not None:
                yield from self._take(datagram)
            if datagram and self._reassembler.used_packets > used:
                heard, self._bytes = time.monotonic(), self._bytes + len(datagram)
                continue
            silence = time.monotonic() - heard
            if self._timeout is not None and silence >= self._timeout:
                break
            if self._window:
                self._quit |= self._window.poll() == QUIT
                yield from self._reassembler.flush() if silence > _PATIENCE_SECONDS else ()
        yield from self._reassembler.flush()

    def _take(self, datagram: bytes) -> list[Arrival]:
        try:
            return self._reassembler.add(datagram)
        except FormatError as error:
            if not self._reassembler.used_packets:
                raise
            if not self._has_warned:  # A stray sender must not end a recording that is under way.
                messages.error(f"ignoring a sender: {error}")
            self._has_warned = True
            return []
