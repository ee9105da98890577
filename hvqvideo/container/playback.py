"""Decoding a file in order, or at any frame."""

import functools
from array import array
from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from hvqvideo.container.codebooks import codebook_of_file
from hvqvideo.container.pictures import Casualties, DecodedFrame, Pictures
from hvqvideo.container.reader import FileReader
from hvqvideo.container.records import record_bytes
from hvqvideo.errors import UsageError
from hvqvideo.media.read.source import Notify, ignore

_SHORT_HOP = 16
"""Decoding this many frames is about as quick as looking for a nearer seek point."""


class Playback:
    """An open file. It is also the player's Clip."""

    def __init__(self, reader: FileReader, threads: int | None) -> None:
        self.format = reader.header.format
        self.coded_bytes = 0
        """Of the frames that `frames` has given."""
        self._reader, self._threads = reader, threads
        self._codebook = codebook_of_file(reader.header)
        self._records: Iterator[tuple[bytes | None, bytes]] = iter(())
        self._data = b""
        self._pictures: Pictures | None = None
        self._position: int | None = None  # the frame that `_pictures` holds

    def frames(
        self, start: int = 0, count: int | None = None, notify: Notify = ignore
    ) -> Iterator[DecodedFrame]:
        """Frames in order, lost ones concealed. Damage is raised after the last of them."""
        reader, pictures, casualties = self._reader, self._new_pictures(), Casualties()
        point = reader.seek_point(start)
        records, number = reader.records(point), point.number - 1
        for number, _, payload in islice(records, None if count is None else start + count - point.number):
            pictures.advance(payload)
            if number >= start:
                frame = pictures.frame(records.parser.data)
                if not frame.exact:
                    casualties.add(number, pictures)
                self.coded_bytes += record_bytes(payload)
                yield frame
        if casualties.recorded.count:
            notify(f"{reader.name} was recorded with losses: {casualties.recorded} not exact")
        stopped_early = count is not None and number + 1 == start + count
        reader.raise_faults(casualties.faults() + ([] if stopped_early else records.parser.faults()))
        if start > max(number, 0):
            raise UsageError(f"there is no frame {start}: {reader.name} has {number + 1} frames")

    def __len__(self) -> int:
        return self._reader.index.frame_count

    def __getitem__(self, number: int) -> DecodedFrame:
        return self._go_to(number).frame(self._data)

    def leaves(self, number: int) -> NDArray[np.intp]:
        return self._go_to(number).leaves()

    def bits(self, number: int) -> int:
        return 8 * self._sizes[number] if number < len(self._sizes) else 0

    @functools.cached_property
    def _sizes(self) -> "array[int]":
        records = self._reader.records()
        return array("I", (record_bytes(payload) for *_, payload in records))

    def _new_pictures(self) -> Pictures:
        return Pictures(self.format, self._codebook, self._threads)

    def _go_to(self, number: int) -> Pictures:
        position, self._position = self._position, None  # so that an exception leaves no false position
        if position is None or not position <= number <= position + _SHORT_HOP:
            point = self._reader.seek_point(number)
            if position is None or not point.number <= position <= number:
                self._records, position = self._reader.records(point).with_data(), point.number - 1
                self._pictures = None
        pictures = self._pictures = self._pictures or self._new_pictures()
        for _ in range(number - position):
            payload, self._data = next(self._records, (None, b""))  # the index may promise too many
            pictures.advance(payload)
        self._position = number
        return pictures
