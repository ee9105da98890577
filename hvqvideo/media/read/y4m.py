"""Reading YUV4MPEG2 streams of any common layout as 8-bit 4:2:0."""

import numpy as np

from hvqvideo.errors import DamageError, FormatError
from hvqvideo.media.colour import Pixels, halve, to_pixels
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.alpha import Backdrop
from hvqvideo.media.read.file import InputFile
from hvqvideo.media.read.source import Notify, Source, ignore, make_frame, unpack_frame
from hvqvideo.media.y4m_header import Header, parse_header

FRAME_MARK = b"FRAME\n"
MAX_LINE_BYTES = 16384

_PIXELS_AT = 16  # the mark is read in just before the pixels, which stay as aligned as the array is
_CHROMA_STEPS = {"420": (2, 2), "422": (1, 2), "444": (1, 1), "411": (1, 4)}


class Y4mSource(Source):
    def __init__(self, file: InputFile, notify: Notify = ignore) -> None:
        self._file, self.name = file, file.name
        self._backdrop = Backdrop(file.name, notify)
        self._header = header = _read_header(file)
        self._shapes = _plane_shapes(header)
        self._frame_bytes = sum(rows * columns for rows, columns in self._shapes) * ((header.depth + 7) // 8)
        self._is_native = (header.sampling, header.depth) == ("420", 8)
        self._number = 0
        self.format, self.has_rate = header.format, header.has_rate
        if not self._is_native:
            layout = "mono" if header.sampling == "mono" else ":".join(header.sampling)
            alpha = " with alpha" if header.has_alpha else ""
            notify(f"converting {file.name} from {header.depth}-bit {layout}{alpha} to 8-bit 4:2:0")
        if header.interlaced:
            notify(f"{file.name} is interlaced: each pair of fields is treated as one progressive frame")
        remaining = file.remaining()
        self.live = remaining is None
        if remaining is not None and file.peek(len(FRAME_MARK)) in (FRAME_MARK, b""):
            count, excess = divmod(remaining, len(FRAME_MARK) + self._frame_bytes)
            self.frame_count = None if excess else count

    def read(self) -> Frame | None:
        # No frame is shorter than a bare mark and its pixels, so this read never waits for the next frame.
        buffer = np.empty(_PIXELS_AT + self._frame_bytes, np.uint8)
        record = buffer.data[_PIXELS_AT - len(FRAME_MARK) :]
        count = self._file.read_into(record)
        if count >= len(FRAME_MARK) and record[: len(FRAME_MARK)] == FRAME_MARK:
            count -= len(FRAME_MARK)
        elif self._skip_unusual_mark(bytes(record[:count])):
            count = self._file.read_into(buffer.data[_PIXELS_AT:])
        else:
            return None
        if count < self._frame_bytes:
            raise self._cut(count)
        self._number += 1
        data = buffer[_PIXELS_AT:]
        return unpack_frame(self.format, data) if self._is_native else self._convert(data)

    def close(self) -> None:
        self._file.close()

    def _skip_unusual_mark(self, record: bytes) -> bool:
        """Step over a mark that has parameters. False at the end of the stream."""
        if record in (b"", b"\n", b"\r\n"):
            return False
        if not any(mark.startswith(record[:6]) for mark in (b"FRAME ", b"FRAME\r")):
            raise DamageError(f"{self._file.name} is corrupt: frame {self._number} does not start with FRAME")
        self._file.unread(record)
        line = self._file.read_line(MAX_LINE_BYTES)
        if line.endswith(b"\n"):
            return True
        if len(line) < MAX_LINE_BYTES:
            raise self._cut(0)
        raise DamageError(f"{self._file.name} is corrupt: the header of frame {self._number} does not end")

    def _cut(self, count: int) -> DamageError:
        return DamageError(
            f"{self._file.name} is cut short: "
            f"frame {self._number} has {count} of its {self._frame_bytes} bytes"
        )

    def _convert(self, data: Pixels) -> Frame:
        format, sampling, depth = self.format, self._header.sampling, self._header.depth
        samples = data.view("<u2") if depth > 8 else data
        ends = np.cumsum([rows * columns for rows, columns in self._shapes])
        y, *chroma = (
            plane.reshape(shape).astype(np.float32)
            for plane, shape in zip(np.split(samples, ends[:-1])[:3], self._shapes[:3], strict=True)
        )
        if sampling == "mono":
            chroma = [np.full(format.chroma_shape, 1 << (depth - 1), np.float32)] * 2
        elif sampling != "420":
            chroma = [halve(plane) for plane in chroma]
        if sampling == "444":
            chroma = [halve(plane.T).T for plane in chroma]
        elif sampling == "411":
            chroma = [plane.repeat(2, axis=1)[:, : format.chroma_shape[1]] for plane in chroma]
        scale = 2.0 ** (8 - depth)
        luma_scale = 255 / (2**depth - 1) if format.full_range else scale
        frame = make_frame(format, to_pixels(y * luma_scale), *(to_pixels(plane * scale) for plane in chroma))
        return (
            self._backdrop.under(frame, data[-y.size :].reshape(y.shape)) if self._header.has_alpha else frame
        )


def _read_header(file: InputFile) -> Header:
    line = file.read_line(MAX_LINE_BYTES)
    if not line.endswith(b"\n"):
        if len(line) < MAX_LINE_BYTES:
            raise DamageError(f"{file.name} is cut short inside its Y4M header")
        raise FormatError(f"{file.name} has a Y4M header longer than the limit of {MAX_LINE_BYTES} bytes")
    try:
        return parse_header(line)
    except FormatError as error:
        raise FormatError(f"{file.name} has an unusable header: {error}") from None


def _plane_shapes(header: Header) -> list[tuple[int, int]]:
    luma = height, width = header.format.height, header.format.width
    if header.sampling == "mono":
        return [luma]
    down, across = _CHROMA_STEPS[header.sampling]
    chroma = -(-height // down), -(-width // across)
    return [luma, chroma, chroma, luma] if header.has_alpha else [luma, chroma, chroma]
