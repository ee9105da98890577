"""Finding the codebook that a caller, a file or a packet names."""

from contextlib import closing

from hvqvideo.api.checks import file_name
from hvqvideo.codec.codebook import MAX_FILE_BYTES, Codebook, builtin
from hvqvideo.container.header import Header
from hvqvideo.errors import FormatError
from hvqvideo.link.packet import Description
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.input import InputFile
from hvqvideo.media.output import Name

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


def file_header(format: VideoFormat, codebook: Codebook) -> Header:
    return Header(format, codebook.builtin_number or codebook.to_bytes(for_decoder=True))


def codebook_of_file(header: Header) -> Codebook:
    named = header.codebook
    return builtin(named) if isinstance(named, int) else Codebook.from_bytes(named)


def link_description(format: VideoFormat, codebook: Codebook) -> Description:
    number = codebook.builtin_number
    return Description(format, number, 0 if number else codebook.fingerprint)


def codebook_of_link(description: Description, own: Codebook | None) -> Codebook:
    """A link cannot carry a custom codebook, so the receiver must have its `own` copy."""
    if description.builtin_number:
        return builtin(description.builtin_number)
    if own is None or own.fingerprint != description.fingerprint:
        here = f"the one given here is {own.fingerprint:08x}" if own else "none was given here"
        raise FormatError(
            f"codebook mismatch: the sender uses codebook {description.fingerprint:08x}, but {here}; "
            "give the receiver the sender's codebook file"
        )
    return own
