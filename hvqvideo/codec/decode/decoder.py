"""Decode frames in order, and keep track of whether the picture is the encoder's."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.codebook import Codebook
from hvqvideo.codec.decode.conceal import Field, conceal, expected_motion, last_motion
from hvqvideo.codec.decode.frame import FINISH_ONLY, IF_WHOLE, SLICES_ONLY, FrameParser, decode_frame
from hvqvideo.codec.decode.parse import CodedFrame, Parser, decode_slices
from hvqvideo.codec.header_kernels import SLICE_FIELDS
from hvqvideo.codec.headers import REPEATED_FRAME, FrameHeader, SliceHeader, read_frame_header, read_slices
from hvqvideo.codec.layout import MAX_BANDS, Layout
from hvqvideo.codec.reconstruction import Reconstruction
from hvqvideo.codec.workers import new_jobs
from hvqvideo.errors import DamageError


class Outcome(NamedTuple):
    concealed_tiles: int
    exact: bool
    """False from any loss, or a start in mid-stream, until a key frame or a whole refresh sweep mends it."""


class Snapshot(NamedTuple):
    """All that later frames draw on. It is never changed, so it can be restored many times."""

    arrays: list[NDArray[Any]]
    carried_slices: int
    exact_tiles: int
    denoise: tuple[int, int, bool]

    @property
    def size(self) -> int:
        """In bytes."""
        return sum(array.nbytes for array in self.arrays)


_EXACT = Outcome(0, True)
_NO_SLICES = FrameHeader().to_bytes()


class FrameDecoder:
    """After each `decode`, `reconstruction.planes()` is the frame."""

    def __init__(self, layout: Layout, codebook: Codebook, threads: int | None = None) -> None:
        self.reconstruction = Reconstruction(layout, codebook, threads, (decode_slices, decode_frame))
        self._tiles = layout.tiles
        coded = CodedFrame(slices=np.empty(layout.tiles * SLICE_FIELDS, np.int64))
        self._frame = FrameParser(loop=self.reconstruction.loop, coded=coded, tiles=layout.tiles)
        self._call = self.reconstruction.workers.call
        self._parsers: list[Parser] = []
        self._exact_tiles = 0  # This many, from the first, are known to equal the encoder's.
        self._add_parsers(1)

    def decode(self, data: bytes | None, later_motion: Field | None = None) -> Outcome:
        """Decode the next frame, or conceal it if it is None. An error leaves the decoder as it was."""
        data = _NO_SLICES if data is None else bytes(data)
        if self._exact_tiles == self._tiles and self._call(
            decode_frame, self._frame, data, len(data), IF_WHOLE
        ):
            return _EXACT
        if data == REPEATED_FRAME:
            return Outcome(0, self._exact_tiles == self._tiles)
        header, position = read_frame_header(data, self._tiles)
        slices = read_slices(data, position, self._tiles)
        if slices and header.version != self.reconstruction.version:
            raise DamageError("the frame is not of its codebook's format")
        if header.carry and len(slices) > MAX_BANDS:
            raise DamageError("the frame carries probabilities for too many slices")
        if header.carry and len(slices) != self._frame.carried_slices:
            return self._reconstruct(FrameHeader(), [], _NO_SLICES, later_motion)
        return self._reconstruct(header, slices, data, later_motion)

    def peek_motion(self, data: bytes) -> Field | None:
        """Of a frame that is yet to come, for concealing one before it. The decoder is left as it was."""
        snapshot = self.save()
        try:
            self.decode(data)
            return last_motion(self.reconstruction.picture)
        except DamageError:
            return None
        finally:
            self.restore(snapshot)

    def save(self) -> Snapshot:
        finish, arrays = self.reconstruction.finish, [array.copy() for array in self._memory()]
        denoise = finish.denoise, finish.chroma_denoise, finish.wide_denoise
        return Snapshot(arrays, self._frame.carried_slices, self._exact_tiles, denoise)

    def restore(self, snapshot: Snapshot) -> None:
        """Go back to just after the frame that was the last when this decoder saved `snapshot`."""
        finish = self.reconstruction.finish
        self._frame.carried_slices, self._exact_tiles = snapshot.carried_slices, snapshot.exact_tiles
        finish.denoise, finish.chroma_denoise, finish.wide_denoise = snapshot.denoise
        for array, saved in zip(self._memory(), snapshot.arrays, strict=True):
            array[...] = saved

    def _memory(self) -> list[NDArray[Any]]:
        carrying = self._parsers[: self._frame.carried_slices]
        return self.reconstruction.memory() + [parser.state.probabilities for parser in carrying]

    def _add_parsers(self, count: int) -> None:
        while len(self._parsers) < count:
            parser = Parser(frame=self._frame.coded, first_slice=len(self._parsers))
            parser.state.assign(picture=self.reconstruction.picture, model=self.reconstruction.model)
            self._parsers.append(parser)
            self._frame.assign(parsing=new_jobs(decode_slices, self._parsers), parsers=len(self._parsers))

    def _reconstruct(
        self, header: FrameHeader, slices: list[SliceHeader], data: bytes, later_motion: Field | None
    ) -> Outcome:
        gaps = _gaps(slices, self._tiles)
        self._add_parsers(min(len(slices), MAX_BANDS))
        expected = expected_motion(self.reconstruction.picture, later_motion) if gaps else None
        self._call(decode_frame, self._frame, data, len(data), SLICES_ONLY)
        if expected is not None:
            conceal(self._parsers[0].state, expected, gaps, slices[0].qp if slices else 0)
            self._frame.carried_slices = 0
        self._call(decode_frame, self._frame, data, len(data), FINISH_ONLY)
        self._exact_tiles = self._exact_after(header, gaps[0].start if gaps else self._tiles)
        return Outcome(sum(map(len, gaps)), self._exact_tiles == self._tiles)

    def _exact_after(self, header: FrameHeader, first_gap: int) -> int:
        if first_gap == self._tiles and (header.key or self._exact_tiles == self._tiles):
            return self._tiles
        sweep_is_whole = self._exact_tiles in (header.refresh_start, self._tiles) or header.refresh_start == 0
        return header.refresh_end if sweep_is_whole and first_gap >= header.refresh_end else 0


def _gaps(slices: list[SliceHeader], tiles: int) -> list[range]:
    gaps, next_tile = [], 0
    for part in slices:
        if part.first > next_tile:
            gaps.append(range(next_tile, part.first))
        next_tile = part.tiles.stop
    return [*gaps, range(next_tile, tiles)] if next_tile < tiles else gaps
