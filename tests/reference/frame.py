"""docs/frame-format.md: a whole frame, and what one frame hands to the next."""

from collections import Counter

from .background import Background
from .basics import require
from .blocks import SliceDecoder
from .deblock import deblock
from .headers import REPEAT, read_headers
from .output_filter import filter_picture
from .picture import Picture
from .range_decoder import RangeDecoder, RawBitsDecoder

MOST_CARRIED_SLICES = 16


class FrameDecoder:
    """`seen` counts the coding tools met, so that tests can tell what a stream covers."""

    def __init__(self, width, height, codebook):
        self.codebook = codebook
        self.picture = Picture(width, height)
        self.final_contexts = []
        self.seen = Counter()
        self.background = Background(width, height, self.seen)
        self.chroma_strength, self.wide = 0, False
        self.output = self.picture.output()

    def decode(self, data):
        """The frame's Y, U and V, end to end."""
        if data == REPEAT:
            self.seen["frame", "repeat"] += 1
            return self.output
        self.reference, self.picture = self.picture, Picture(self.picture.width, self.picture.height)
        header, slices = read_headers(data, self.picture.tiles)
        require(
            [0, *(piece.end for piece in slices)] == [*(piece.first for piece in slices), self.picture.tiles],
            "the slices do not cover each tile once, in order",
        )
        require(header.format == self.codebook.version, "the frame is not of its codebook's version")
        symbol_decoder = RangeDecoder if header.format == 1 else RawBitsDecoder
        starting_contexts = self.starting_contexts(header, slices)
        self.final_contexts = []
        for piece, contexts in zip(slices, starting_contexts, strict=True):
            symbols = symbol_decoder(piece.data, contexts, self.seen)
            SliceDecoder(self, header, piece, symbols).decode()
            self.final_contexts.append(symbols.contexts)
        if header.deblock:
            deblock(self.picture, header.refresh_end, self.seen)
        self.seen["frame", "key" if header.key else "refresh" if header.refresh_end else "inter"] += 1
        self.seen["deblocking", header.deblock] += 1
        self.output = (self.picture if header.format == 1 else self.finish_format_2(header)).output()
        return self.output

    def finish_format_2(self, header):
        self.background.update(self.picture, header)
        if header.carry:
            self.seen["carried filter", self.wide] += self.chroma_strength > 0
        else:
            self.chroma_strength, self.wide = header.chroma_strength, header.wide
        return filter_picture(self.picture, header.luma_strength, self.chroma_strength, self.wide, self.seen)

    def starting_contexts(self, header, slices):
        if header.carry:
            require(len(slices) == len(self.final_contexts) <= MOST_CARRIED_SLICES, "nothing to carry")
            self.seen["carry", "one slice" if len(slices) == 1 else "several slices"] += 1
            return self.final_contexts
        prior_sets = [
            (piece.qp >= 30) + (piece.qp >= 44) if header.format == 1 else header.prior_set
            for piece in slices
        ]
        self.seen.update(("prior set", number) for number in prior_sets)
        return [self.codebook.priors[number] for number in prior_sets]
