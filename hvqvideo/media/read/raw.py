"""Reading headerless 8-bit planar 4:2:0 (I420)."""

import numpy as np

from hvqvideo.errors import DamageError
from hvqvideo.media.format import Size, VideoFormat, usual_matrix
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.file import InputFile
from hvqvideo.media.read.source import Source, unpack_frame


class RawSource(Source):
    has_rate = False

    def __init__(self, file: InputFile, size: Size) -> None:
        self._file, self.name = file, file.name
        self._number = 0
        self.format = format = VideoFormat(*size, matrix=usual_matrix(*size))
        remaining = file.remaining()
        self.live = remaining is None
        self.frame_count = None if remaining is None else remaining // format.frame_bytes

    def read(self) -> Frame | None:
        data = np.empty(self.format.frame_bytes, np.uint8)
        count = self._file.read_into(data.data)
        if not count:
            return None
        if count < len(data):
            raise DamageError(
                f"{self._file.name} is cut short, or is not {self.format.width}x{self.format.height} 4:2:0: "
                f"frame {self._number} has {count} of its {len(data)} bytes"
            )
        self._number += 1
        return unpack_frame(self.format, data)

    def close(self) -> None:
        self._file.close()
