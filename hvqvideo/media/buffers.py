"""The YCbCr buffers that cameras give, as 4:2:0 planes."""

import numpy as np

from hvqvideo.checks import one_of, whole_number
from hvqvideo.errors import UsageError
from hvqvideo.limits import MAX_SIDE
from hvqvideo.media.colour import Pixels

Buffer = Pixels | bytes | bytearray | memoryview

_LAYOUTS = ("nv12", "nv21", "i420", "yv12", "yuyv", "uyvy")


def unpack_buffer(buffer: Buffer, layout: str, width: int, height: int, stride: int | None) -> list[Pixels]:
    """Y, U and V, copied: a camera fills its buffer again."""
    layout = one_of("layout", layout.lower() if isinstance(layout, str) else layout, _LAYOUTS)
    width, height = whole_number("width", width, 1, MAX_SIDE), whole_number("height", height, 1, MAX_SIDE)
    rows, columns = (height + 1) // 2, (width + 1) // 2
    is_packed, is_planar = layout in ("yuyv", "uyvy"), layout in ("i420", "yv12")
    least = 4 * columns if is_packed else width
    stride = least if stride is None else whole_number("stride", stride, least)
    chroma_stride = 0 if is_packed else (stride + 1) // 2 * 2 if is_planar else max(stride, 2 * columns)
    data, size = _as_bytes(buffer), height * stride + rows * chroma_stride
    if len(data) != size:
        raise UsageError(
            f"{width}x{height} {layout} with a stride of {stride} takes {size} bytes, not {len(data)}"
        )
    luma, chroma = data[: height * stride].reshape(height, stride), data[height * stride :]
    if is_packed:
        first, second = _unzip(luma[:, :least])
        y, pairs = (first, second) if layout == "yuyv" else (second, first)
        return [y[:, :width], *_unzip(_average_row_pairs(pairs))]
    if is_planar:
        u, v = chroma.reshape(2, rows, -1)[..., :columns].copy()
    else:
        u, v = _unzip(chroma.reshape(rows, -1)[:, : 2 * columns])
    return [luma[:, :width].copy(), *((u, v) if layout in ("nv12", "i420") else (v, u))]


def _as_bytes(buffer: Buffer) -> Pixels:
    try:
        data = buffer if isinstance(buffer, np.ndarray) else np.frombuffer(buffer, np.uint8)
    except (TypeError, ValueError, BufferError):
        raise UsageError(f"a buffer must be bytes or a uint8 array, not {type(buffer).__name__}") from None
    if data.dtype != np.uint8:
        raise UsageError(f"a buffer must be bytes or a uint8 array, not an array of {data.dtype}")
    return np.ascontiguousarray(data).ravel()


def _unzip(rows: Pixels) -> tuple[Pixels, Pixels]:
    """The even and the odd columns. NumPy vectorises these casts, but not a strided copy."""
    pairs = rows.view("<u2")
    return pairs.astype(np.uint8), (pairs >> 8).astype(np.uint8)


def _average_row_pairs(plane: Pixels) -> Pixels:
    if len(plane) % 2:
        plane = np.concatenate([plane, plane[-1:]])
    even, odd = plane[::2], plane[1::2]
    return (even | odd) - ((even ^ odd) >> 1)  # (even + odd + 1) >> 1, without leaving 8 bits
