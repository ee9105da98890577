"""Finding the codebook that a caller or a file names."""

from contextlib import closing

from hvqvideo.checks import file_name
from hvqvideo.codec.codebook import MAX_FILE_BYTES, Codebook, builtin
from hvqvideo.container.header import VERSION, Header
from hvqvideo.errors import FormatError
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.read.file import InputFile
from hvqvideo.media.write.file import Name

CodebookSource = Name | bytes


def load_codebook(source: CodebookSource) -> Codebook:
    if isinstance(source, bytes):
        return Codebook.from_bytes(source)
    with closing(InputFile.open(file_name("codebook", source))) as file:
        data = file.read(min(file.remaining() or MAX_FILE_BYTES, MAX_FILE_BYTES))
    try:
        return Codebook.from_bytes(data)
    except FormatError as error:
        raise type(error)(f"cannot read {file.name}: {error}") from None


def file_header(format: VideoFormat, codebook: Codebook, version: int = VERSION) -> Header:
    return Header(format, codebook.builtin_number or codebook.to_bytes(for_decoder=True), version)


def codebook_of_file(header: Header) -> Codebook:
    named = header.codebook
    return builtin(named) if isinstance(named, int) else Codebook.from_bytes(named)
