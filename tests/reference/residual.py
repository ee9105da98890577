"""docs/frame-format.md, the symbols of "Residual trees"."""

from .basics import clamp, quarters
from .leaf import leaf_change, plane_step
from .picture import Cell

LONG_LEAF_CONTEXT, MEAN_CONTEXTS, GAIN_CONTEXTS, NODE_CONTEXTS = 67, 68, 84, 132
EMPTY, SPLIT, LONG_LEAF = 0, 14, 15
LUMA_INNER, LUMA_ROOT, MERGED_LUMA_ROOT, CHROMA_INNER, CHROMA_ROOT_AFTER_EMPTY, CHROMA_ROOT = range(6)
GAIN_CLASSES = (0, 1, 2, 3, 4, 4, 4, 5)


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

        change = leaf_change(level, self.step, mean, stages, self.codebook.averaged)
        for row, changes in zip(self.plane.rows[y:], change, strict=False):
            for column, amount in enumerate(changes, x):
                row[column] = clamp(row[column] + amount, 0, 255)
        self.leave_cells(x, y, level, 1 + min(len(stages), 2))

    def read_mean(self, level):
        self.seen["mean", level] += 1
        context = MEAN_CONTEXTS + (self.intra * 2 + self.plane.shift) * 4 + level
        return self.symbols.with_sign(1 + self.symbols.magnitude(context))

    def read_stages(self, level, count):
        gain = 0
        for stage in range(count):
            group = (self.intra * 2 + (level > 0)) * 6 + GAIN_CLASSES[min(gain, 7)]
            gain = 1 + self.symbols.magnitude(GAIN_CONTEXTS + group * 2 + (stage + 1 < count))
            book = (4 if stage > 0 else 0 if self.intra else 2) + (level > 0)
            symbol = self.symbols.decode(self.codebook.shape_bounds(book))
            if self.codebook.classed:
                self.seen["book", book] += 1
            else:
                self.seen["averaged shape" if self.codebook.averaged else "unclassed shape", level] += 1
            yield gain, self.codebook.shape(book, symbol, level)
