"""Take frames from a receiver to a window or to files."""

from argparse import Namespace
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TypeVar

from hvqvideo.api.receiver import Receiver
from hvqvideo.api.writer import Writer
from hvqvideo.cli import messages
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.cli.progress import Progress
from hvqvideo.link.live.recording import next_part_name
from hvqvideo.link.stats import describe_repair
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.show.window import QUIT, Window, check_display

Item = TypeVar("Item")

_POLL_SECONDS = 0.05


class Reception:
    def __init__(self, receiver: Receiver, arguments: Namespace) -> None:
        self._receiver, self._output, self._overlay = receiver, arguments.output, arguments.overlay
        self._inputs = list(filter(None, [arguments.codebook, arguments.key]))
        self._progress = Progress(None)
        self._format: VideoFormat | None = None
        self._window: Window | None = None
        self._has_written = False

    def record(self) -> None:
        """The receiver does the writing."""
        for _ in self._followed(self._skipped_frames()):
            pass

    def write(self) -> None:
        self._has_written = True
        self._writer(self._output).close()  # Fail now, not when video is already coming.
        for part, (_, frames) in enumerate(groupby(self._followed(self._receiver), self._kind)):
            with self._writer(next_part_name(self._output, messages.say) if part else self._output) as writer:
                for frame in frames:
                    writer.write(frame)

    def show(self) -> None:
        check_display()
        for format, frames in groupby(self._followed(self._newest_frames()), lambda _: self._format):
            assert format
            with Window(self._receiver.link, format) as self._window:
                for frame in frames:
                    self._draw(frame)

    def say_summary(self) -> None:
        if self._format:
            stats = self._receiver.stats
            if not self._has_written:  # A window passes frames over, and a recording takes the last unseen.
                self._progress.frames = stats.frames
            summary = self._progress.summary("received", self._format, stats.bytes)
            losses = f"{stats.incomplete} incomplete, {stats.ignored} datagrams ignored"
            messages.say(f"{summary}; {losses}, {describe_repair(stats)}")

    def _followed(self, frames: Iterable[Item]) -> Iterator[Item]:
        """Until Ctrl-C, counted, and with word of each new format."""
        receiver = self._receiver
        messages.say(f"listening on {receiver.link}")
        for frame in self._progress.count(interrupts.until_caught(frames)):
            format = VideoFormat(receiver.width, receiver.height, receiver.fps, receiver.aspect)
            if format != self._format:
                messages.say(f"receiving {format.width}x{format.height} at {format.fps} fps")
            self._format = format
            yield frame

    def _writer(self, name: str) -> Writer:
        receiver = self._receiver
        return Writer(name, receiver.fps, aspect=receiver.aspect, inputs=self._inputs, notify=messages.say)

    def _kind(self, frame: Frame) -> object:
        """What must stay the same for frames to go into one output."""
        return self._format, frame.full_range, frame.matrix, frame.siting

    def _skipped_frames(self) -> Iterator[None]:
        while not self._receiver.ended:
            if self._receiver.skip(_POLL_SECONDS):
                yield None

    def _newest_frames(self) -> Iterator[Frame]:
        """The window is kept alive in between, and so are its figures."""
        frame = None
        while not self._receiver.ended:
            key = self._window.poll() if self._window else None
            if key == QUIT:
                return
            self._overlay ^= key == "o"
            if newer := self._receiver.newest(_POLL_SECONDS):
                yield (frame := newer)
            elif frame:
                self._draw(frame)

    def _draw(self, frame: Frame) -> None:
        assert self._window
        self._window.show(frame, str(self._receiver.stats) if self._overlay else "")
