"""Decode a frame in one call, unless tiles of it are missing."""

from hvqvideo.codec.decode.parse import CodedFrame
from hvqvideo.codec.header_kernels import SLICE_FIELDS, Cursor, Header, take_header, take_slices
from hvqvideo.codec.layout import MAX_BANDS
from hvqvideo.codec.reconstruction import Loop, finish_frame, start_frame
from hvqvideo.codec.workers import Jobs, run_jobs
from hvqvideo.jit import U8, Struct, embedded, entry, inline

IF_WHOLE, SLICES_ONLY, FINISH_ONLY = range(3)
"""What to do. A frame with gaps takes the last two in turn, and is concealed between them."""


class FrameParser(Struct):
    loop: Loop
    coded: CodedFrame
    parsing: Jobs
    parsers: int
    tiles: int
    carried_slices: int  # How many parsers hold the probabilities of the frame before.
    header: Header = embedded()
    cursor: Cursor = embedded()


@inline
def _is_ordinary(frame: FrameParser, count: int) -> bool:
    """Whether the slices fill the picture, and all that they need is at hand."""
    header, covered = frame.header, 0
    for number in range(count):
        covered += (
            frame.coded.slices[number * SLICE_FIELDS + 2] + frame.coded.slices[number * SLICE_FIELDS + 3]
        )
    can_start = (header.carry == 0) | ((count == frame.carried_slices) & (count <= MAX_BANDS))
    is_own_format = header.version == 1 + frame.loop.finish.picture.has_background
    return (covered == frame.tiles) & can_start & is_own_format & (min(count, MAX_BANDS) <= frame.parsers)


@entry
def decode_frame(frame: FrameParser, data: U8, size: int, steps: int) -> bool:
    """Returns False, with nothing changed, for a frame that is not valid or, with IF_WHOLE, not ordinary."""
    loop, coded, header, cursor = frame.loop, frame.coded, frame.header, frame.cursor
    if steps != FINISH_ONLY:
        cursor.data, cursor.position, cursor.end = data, 0, size
        count = (
            take_slices(cursor, coded.slices, frame.tiles) if take_header(cursor, header, frame.tiles) else -1
        )
        if count < 0 or (steps == IF_WHOLE and not _is_ordinary(frame, count)):
            return False
        coded.data, coded.carry, coded.slice_count = data, header.carry, count
        frame.parsing.count, frame.carried_slices = min(count, MAX_BANDS), count
        start_frame(loop, header)
        run_jobs(loop.board, frame.parsing)
        if count:
            loop.finish.denoise = header.denoise
        if count and not header.carry:
            loop.finish.chroma_denoise, loop.finish.wide_denoise = header.chroma_denoise, header.wide_denoise
    if steps != SLICES_ONLY:
        finish_frame(loop, header)
    return True
