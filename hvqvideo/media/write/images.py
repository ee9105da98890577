"""Writing video as numbered PNG images."""

import os
import re
from collections.abc import Sequence

from hvqvideo.errors import HvqError
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.source import make_frame
from hvqvideo.media.write.file import Name, OutputFile
from hvqvideo.media.write.png import encode_png
from hvqvideo.media.write.sink import Sink

_NUMBER_FIELD = re.compile(r"%(0[1-9])?d")


class PngSink(Sink):
    """The number replaces a %d or %04d in the file's name, or else goes before the extension."""

    def __init__(
        self, name: str, format: VideoFormat, inputs: Sequence[Name], first_number: int, single: bool
    ) -> None:
        super().__init__(format)
        self._folder, self._base = os.path.split(name)
        if not os.path.isdir(self._folder or "."):
            raise HvqError(f"cannot write {name}: there is no folder {self._folder}")
        self._inputs, self._first_number, self._single = inputs, first_number, single
        self._files: list[OutputFile] = []

    def _write(self, frame: Frame) -> None:
        data = encode_png(make_frame(self.format, frame.y, frame.u, frame.v).to_rgb(), self.format.aspect)
        file = OutputFile(os.path.join(self._folder, self._next_name()), inputs=self._inputs)
        self._files.append(file)
        file.write(data)
        file.release()  # images that are already there get replaced only once the whole run has succeeded

    def close(self) -> None:
        for file in self._files:
            file.close()

    def abort(self) -> str | None:
        kept = [path for file in self._files if (path := file.abort())]
        return f"{kept[0]} to {kept[-1]}" if len(kept) > 1 else next(iter(kept), None)

    def _next_name(self) -> str:
        number = self._first_number + len(self._files)
        if field := _NUMBER_FIELD.search(self._base):
            return self._base[: field.start()] + field[0] % number + self._base[field.end() :]
        if self._single and not self._files:
            return self._base
        stem, extension = os.path.splitext(self._base)
        return f"{stem}-{number:06d}{extension}"
