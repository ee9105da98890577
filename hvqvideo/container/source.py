"""An .hvq file as one more kind of input."""

from hvqvideo.container.header import MAGIC
from hvqvideo.container.reader import FileReader
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.file import InputFile
from hvqvideo.media.read.source import Source


def open_if_hvq(file: InputFile) -> Source | None:
    return _HvqSource(file) if file.peek(len(MAGIC)) == MAGIC else None


class _HvqSource(Source):
    def __init__(self, file: InputFile) -> None:
        from hvqvideo.container.playback import Playback  # Other inputs should not wait for the decoder.

        self.name, self.live = file.name, file.remaining() is None
        if not self.live:
            file.rewind_to_unread()
        self._reader = reader = FileReader(file)
        self.format = reader.header.format
        self.frame_count = reader.stored_index.frame_count if reader.stored_index else None
        self._frames = Playback(reader, None).frames()

    def read(self) -> Frame | None:
        return next(self._frames, None)

    def close(self) -> None:
        self._reader.close()
