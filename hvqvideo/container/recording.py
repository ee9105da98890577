"""Writing coded frames to an .hvq file."""

from collections.abc import Iterable

from hvqvideo.container.header import Header
from hvqvideo.container.writer import StreamWriter
from hvqvideo.errors import DamageError
from hvqvideo.media.write.file import OutputFile


def record(payloads: Iterable[bytes], header: Header, output: OutputFile) -> int:
    """Write each frame before asking for the next, and return the file's size.

    If the frames end in damage, the file is made whole before that is raised. With no frames it stays empty.
    """
    writer = StreamWriter(header)
    try:
        for payload in payloads:
            output.write(writer.frame(payload))
    except DamageError:
        _end(writer, output)
        raise
    return _end(writer, output)


def _end(writer: StreamWriter, output: OutputFile) -> int:
    if not writer.frame_count:
        return 0
    output.write(writer.end())
    return writer.size
