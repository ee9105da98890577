"""Writing video as numbered PNG images."""

import os
from collections.abc import Sequence
from contextlib import suppress

from hvqvideo.errors import HvqError
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.image_names import NUMBER_FIELD
from hvqvideo.media.read.source import make_frame
from hvqvideo.media.write.file import Name, OutputFile
from hvqvideo.media.write.png import encode_png
from hvqvideo.media.write.sink import Sink


class PngSink(Sink):
    """The number replaces a %d or %04d in the file's name, or else goes before the extension.

    With no such field, a lone image keeps the name as it is, so the first waits to see if a second comes.
    """

    def __init__(self, name: str, format: VideoFormat, inputs: Sequence[Name], first_number: int) -> None:
        super().__init__(format)
        self._folder, self._base = os.path.split(name)
        if not os.path.isdir(self._folder or "."):
            raise HvqError(f"cannot write {name}: there is no folder {self._folder}")
        self._inputs, self._first_number = inputs, first_number
        self._field = NUMBER_FIELD.search(self._base)
        self._files: list[OutputFile] = []
        self._waiting: list[bytes] = []

    def _write(self, frame: Frame) -> None:
        rgb = make_frame(self.format, frame.y, frame.u, frame.v).to_rgb()
        self._waiting.append(encode_png(rgb, self.format.aspect))
        if self._field or self._files or len(self._waiting) > 1:
            self._save(numbered=True)

    def close(self) -> None:
        self._save(numbered=False)
        for file in self._files:
            file.close()

    def abort(self) -> str | None:
        with suppress(HvqError):
            self._save(numbered=False)
        kept = [path for file in self._files if (path := file.abort())]
        return f"{kept[0]} to {kept[-1]}" if len(kept) > 1 else next(iter(kept), None)

    def _save(self, numbered: bool) -> None:
        images, self._waiting = self._waiting, []
        for data in images:
            base = self._numbered_name() if numbered else self._base
            file = OutputFile(os.path.join(self._folder, base), inputs=self._inputs)
            self._files.append(file)
            file.write(data)
            file.release()  # images that are already there get replaced only once the whole run has succeeded

    def _numbered_name(self) -> str:
        number = self._first_number + len(self._files)
        if field := self._field:
            return self._base[: field.start()] + field[0] % number + self._base[field.end() :]
        stem, extension = os.path.splitext(self._base)
        return f"{stem}-{number:06d}{extension}"
