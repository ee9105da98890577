"""The receiving end of a live link. It listens before it loads Numba, so that nothing is missed meanwhile."""

from collections.abc import Iterator
from contextlib import ExitStack
from fractions import Fraction
from typing import TYPE_CHECKING

from hvqvideo.checks import file_name, flag, real_number, thread_count
from hvqvideo.errors import UsageError
from hvqvideo.link.ports.choose import open_port
from hvqvideo.link.ports.port import POLL_SECONDS, Notify
from hvqvideo.link.stats import LinkStats
from hvqvideo.link.wire.keys import KeySource, load_key
from hvqvideo.media.format import Size, parse_size

if TYPE_CHECKING:
    from hvqvideo.container.codebooks import CodebookSource
    from hvqvideo.container.pictures import DecodedFrame
    from hvqvideo.link.live.newest import NewestFrame
    from hvqvideo.link.receive.timeline import Arrival
    from hvqvideo.media.write.file import Name

_MAX_SECONDS = 10**6


def _seconds(name: str, value: float | None) -> float | None:
    return None if value is None else min(real_number(name, value, 0, 1000 * _MAX_SECONDS), _MAX_SECONDS)


class Receiver:
    """Listens on `udp://HOST:PORT` or `serial://DEVICE?baud=N`. docs/links.md has the whole story.

        with Receiver("udp://0.0.0.0:5000") as receiver:
            for frame in receiver:
                show(frame.to_bgr())

    Iterating gives one frame for each frame sent, when it is due. For a slower loop there is `newest`.
    """

    def __init__(
        self,
        link: str,
        *,
        key: KeySource | None = None,
        one_way: bool = False,
        timeout: float | None = None,
        record: "Name | None" = None,
        max_size: str | Size | None = None,
        codebook: "CodebookSource | None" = None,
        threads: int | None = None,
        notify: Notify = lambda message: None,
    ) -> None:
        secret, limit = (
            None if key is None else load_key(key),
            None if max_size is None else parse_size(max_size),
        )
        one_way, timeout, threads = (
            flag("one_way", one_way),
            _seconds("timeout", timeout),
            thread_count(threads),
        )
        self.width = self.height = 0
        self.fps: Fraction = Fraction(25)
        self.aspect: Fraction | None = None
        """These four describe the frame last given."""
        self._newest: NewestFrame | None = None
        self._is_decoding = True
        with ExitStack() as stack:
            port = open_port(link, notify, listening=True)
            stack.callback(port.close)
            self.link = port.url
            """With the port that was chosen, if it was given as 0."""
            from hvqvideo.container.codebooks import load_codebook
            from hvqvideo.link.codebooks import Admission
            from hvqvideo.link.live.receiving import Listening, ReceivingLoop
            from hvqvideo.link.live.recording import Recorder
            from hvqvideo.link.receive.mending import MendingDecoder, warm_decoder

            own, keep = None if codebook is None else load_codebook(codebook), None
            if record is None:
                warm_decoder()
            else:
                inputs = [name for name in (codebook, key) if name and not isinstance(name, bytes)]
                recorder = Recorder(file_name("record", record), own, inputs, notify)
                stack.callback(recorder.close)
                keep = recorder.add
            self._loop = ReceivingLoop(
                port, Listening(Admission(own, limit), notify, secret, one_way, timeout, keep)
            )
            stack.callback(self._loop.stop)
            self._decoder = MendingDecoder(own, threads, self._loop.report_ruin)
            self._cleanup = stack.pop_all()

    def __iter__(self) -> "Iterator[DecodedFrame]":
        """It ends at `timeout` or `close`."""
        while not self.ended:
            self._check_one_use(self._is_decoding and not self._newest)
            if arrival := self._loop.take(POLL_SECONDS):
                self._describe(arrival)
                yield self._decoder.decode(arrival)

    def newest(self, wait: float | None = None) -> "DecodedFrame | None":
        """The newest frame, passing over others. None if no new one comes in `wait` seconds, or ever."""
        from hvqvideo.link.live.newest import NewestFrame

        self._check_one_use(self._is_decoding)
        self._newest = self._newest or NewestFrame(self._loop, self._decoder)
        if taken := self._newest.take(_seconds("wait", wait)):
            self._describe(taken[0])
        return taken[1] if taken else None

    def skip(self, wait: float | None = None) -> bool:
        """Let a frame go by without decoding it, to only `record`. False where `newest` would give None."""
        self._check_one_use(not self._newest)
        self._is_decoding = False
        if arrival := self._loop.take(_seconds("wait", wait)):
            self._describe(arrival)
        return arrival is not None

    @property
    def ended(self) -> bool:
        """Whether there will be no more frames."""
        return (self._newest or self._loop).has_ended

    @property
    def stats(self) -> LinkStats:
        return self._loop.stats

    def close(self) -> None:
        """Stop listening, and finish the recording. It may be called from any thread."""
        try:
            self._cleanup.close()
        finally:
            if self._newest:
                self._newest.stop()

    def __enter__(self) -> "Receiver":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _describe(self, arrival: "Arrival") -> None:
        format = arrival.frame.description.format
        self.width, self.height, self.fps, self.aspect = (
            format.width,
            format.height,
            format.fps,
            format.aspect,
        )

    @staticmethod
    def _check_one_use(is_allowed: bool) -> None:
        if not is_allowed:
            raise UsageError("a receiver gives its frames in one way: by iterating, by newest or by skip")
