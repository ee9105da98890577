"""docs/frame-format.md, the symbols of "Residual trees"."""

from .basics import clamp, quarters
from .leaf import leaf_change, plane_step
from .picture import Cell

LONG_LEAF_CONTEXT, MEAN_CONTEXTS, GAIN_CONTEXTS, NODE_CONTEXTS = 67, 68, 84, 132
EMPTY, SPLIT, LONG_LEAF = 0, 14, 15
LUMA_INNER, LUMA_ROOT, MERGED_LUMA_ROOT, CHROMA_INNER, CHROMA_ROOT_AFTER_EMPTY, CHROMA_ROOT = range(6)
GAIN_CLASSES = (0, 1, 2, 3, 4, 4, 4, 5)
FORMAT_2_GAIN_CONTEXTS = 468
LENGTHS = (12, 17, 23, 31, 42, 56, 76, 104, 144, 208, 320, 512, 880, 1600, 3200, 7200)


class ResidualTree:
    """The residual of one block in one plane."""

    def __init__(self, slice_decoder, plane, intra):
        self.symbols = slice_decoder.symbols
        self.codebook = slice_decoder.codebook
        self.seen = slice_decoder.seen
        self.sides = slice_decoder.sides
        self.step = plane_step(slice_decoder.qp, plane.shift)
        self.plane = plane
        self.intra = intra

    def leave_cells(self, x, y, level, amount):
        cell = Cell((1 << level) - 1, amount, self.intra, min(self.step >> 4, 255))
        self.plane.cells.fill(x, y, 4 << level, cell)

    def busy(self, x, y, level):
        cell, span = self.plane.cells.at(x, y), (1 << level) - 1
        if cell.span == span:
            return cell.amount
        if cell.span > span:
            return min(cell.amount, 1)
        return 3 if cell.amount else 2

    def node(self, x, y, level, role):
        """Decode a node, and return its symbol."""
        sides = self.sides(self.plane, x, y, 4 << level)
        left = self.busy(x - 1, y, level) if sides.left else 0
        above = self.busy(x, y - 1, level) if sides.above else 0
        symbol = self.symbols.symbol(NODE_CONTEXTS + ((self.intra * 6 + role) * 4 + level) * 7 + left + above)
        self.seen["node role", role] += 1
        self.seen["node symbol", symbol] += 1
        if symbol == SPLIT and level > 0:
            for quarter in quarters(x, y, 4 << level):
                self.node(*quarter, level - 1, CHROMA_INNER if self.plane.shift else LUMA_INNER)
        elif symbol in (EMPTY, SPLIT):
            self.leave_cells(x, y, level, 0)
        else:
            self.leaf(x, y, level, symbol)
        return symbol

    def leaf(self, x, y, level, symbol):
        code = min(14 + self.symbols.magnitude(LONG_LEAF_CONTEXT), 49) if symbol == LONG_LEAF else symbol
        mean = self.read_mean(level) if code & 1 else 0
        stages = list(self.read_stages(level, code >> 1))
        self.seen["chroma leaf" if self.plane.shift else "luma leaf", level] += 1
        if code == 49:
            self.seen["longest leaf"] += 1

        change = leaf_change(level, self.step, mean, stages, self.codebook.averaged, self.seen)
        for row, changes in zip(self.plane.rows[y:], change, strict=False):
            for column, amount in enumerate(changes, x):
                row[column] = clamp(row[column] + amount, 0, 255)
        self.leave_cells(x, y, level, 1 + min(len(stages), 2))

    def read_mean(self, level):
        self.seen["mean", level] += 1
        context = MEAN_CONTEXTS + (self.intra * 2 + self.plane.shift) * 4 + level
        return self.symbols.with_sign(1 + self.symbols.magnitude(context))

    def read_stages(self, level, count):
        gain, kind = 0, self.intra * 2 + (level > 0)
        for stage in range(count):
            book = (4 if stage > 0 else 0 if self.intra else 2) + (level > 0)
            if self.codebook.version == 1:
                group = kind * 6 + GAIN_CLASSES[min(gain, 7)]
                gain = 1 + self.symbols.magnitude(GAIN_CONTEXTS + group * 2 + (stage + 1 < count))
                length = 8 * (gain + 1)
                symbol = self.symbols.decode(self.codebook.shape_bounds(book))
            else:
                gain_class = 3 * min(gain, 8) + min(count - stage, 3) + 2 if stage else min(count, 6) - 1
                gain = 1 + self.symbols.symbol(FORMAT_2_GAIN_CONTEXTS + kind * 30 + gain_class)
                length = LENGTHS[gain - 1]
                symbol = self.symbols.bits(self.codebook.index_bits + 3)
                self.seen.update([("gain", gain), ("gain class", gain_class), ("mirroring", symbol & 7)])
            if self.codebook.classed:
                self.seen["book", book] += 1
            else:
                self.seen["averaged shape" if self.codebook.averaged else "unclassed shape", level] += 1
            yield length, self.codebook.shape(book, symbol, level)
