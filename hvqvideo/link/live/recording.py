"""Storing a link's coded frames in .hvq files."""

import os
from collections.abc import Sequence
from itertools import count

from hvqvideo.codec.codebook import Codebook
from hvqvideo.container.codebooks import file_header
from hvqvideo.container.writer import StreamWriter
from hvqvideo.errors import HvqError
from hvqvideo.link.codebooks import codebook_of_link
from hvqvideo.link.ports.port import Notify
from hvqvideo.link.receive.timeline import CodedFrame
from hvqvideo.link.wire.description import Description
from hvqvideo.media.write.file import Name, OutputFile, is_stream


def next_part_name(name: str, notify: Notify) -> str:
    """Where video goes on when it can no longer go in the output `name`."""
    if is_stream(name):
        raise HvqError("the sender changed the video's format, which one output stream cannot follow")
    stem, extension = os.path.splitext(name)
    part = next(part for number in count(2) if not os.path.lexists(part := f"{stem}-{number}{extension}"))
    notify(f"the sender changed the video's format or codebook: going on in {part}")
    return part


class Recorder:
    def __init__(self, name: str, codebook: Codebook | None, inputs: Sequence[Name], notify: Notify) -> None:
        self._name, self._codebook, self._inputs, self._notify = name, codebook, inputs, notify
        self._part: tuple[Description, StreamWriter, OutputFile] | None = None
        if not is_stream(name):  # Fail now, not when video is already coming.
            OutputFile(name, inputs=inputs).abort()

    def add(self, frame: CodedFrame) -> None:
        if self._part is None or self._part[0] != frame.description:
            name = next_part_name(self._name, self._notify) if self._part else self._name
            self.close()
            format, *_, version = description = frame.description
            header = file_header(format, codebook_of_link(description, self._codebook), version)
            self._part = description, StreamWriter(header), OutputFile(name, inputs=self._inputs)
        _, writer, file = self._part
        try:
            file.write(writer.frame(frame.payload, frame.data))
        except BaseException:
            self._part = None
            with file:  # which gives it up, and says where the frames so far are
                raise

    def close(self) -> None:
        part, self._part = self._part, None
        if part:
            with part[2] as file:
                file.write(part[1].end())
