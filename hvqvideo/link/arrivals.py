"""The receiving end of a link: packets to coded frames, and those to pictures."""

from hvqvideo.codec.codebook import DEFAULT, Codebook, builtin
from hvqvideo.codec.headers import FrameHeader, slice_bytes
from hvqvideo.container.pictures import DecodedFrame, Pictures
from hvqvideo.link.codebooks import codebook_of_link
from hvqvideo.link.reassembly import Arrival
from hvqvideo.media.format import VideoFormat


class ArrivalDecoder:
    def __init__(self, own_codebook: Codebook | None, threads: int | None) -> None:
        self._own_codebook, self._threads = own_codebook, threads
        self._pictures: Pictures | None = None

    def decode(self, arrival: Arrival) -> DecodedFrame:
        if self._pictures is None or arrival.first:
            codebook = codebook_of_link(arrival.description, self._own_codebook)
            self._pictures = Pictures(arrival.description.format, codebook, self._threads)
        self._pictures.advance(arrival.payload)
        return self._pictures.frame()


def warm_decoder() -> None:
    """Load or compile every kernel, so that no live frame waits for one."""
    pictures = Pictures(VideoFormat(32, 32), builtin(DEFAULT), 1)
    header = FrameHeader(key=True, deblock=True)
    pictures.advance(header.to_bytes() + slice_bytes(0, first=0, coded=0, implied=1, data=b"", tiles=1))
    pictures.advance(None)
