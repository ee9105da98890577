"""docs/frame-format.md, "Tiles and blocks"."""

from collections import Counter

from .background import BACKGROUND_MOTION, is_from_background
from .basics import clamp, quarters, wrap16
from .headers import MAX_QP
from .inter import predict_inter
from .intra import predict_intra
from .picture import INTER, INTRA, SKIPPED, Record
from .residual import (
    CHROMA_ROOT,
    CHROMA_ROOT_AFTER_EMPTY,
    EMPTY,
    LUMA_ROOT,
    MERGED_LUMA_ROOT,
    ResidualTree,
)

MODE_CONTEXTS, DX_CONTEXT, DY_CONTEXTS, QP_CONTEXT = 45, 62, 63, 66
SPLIT, FIRST_MOVED, FIRST_MERGED, FIRST_SKIPPED = 0, 2, 4, 8
FIRST_FROM_BACKGROUND, MERGED_FROM_BACKGROUND, MOVED_FROM_BACKGROUND = 12, 14, 15
UNAVAILABLE = Record(3, SKIPPED)


class SliceDecoder:
    def __init__(self, frame_decoder, header, coded_slice, symbols):
        self.picture = frame_decoder.picture
        self.reference = frame_decoder.reference
        self.background = frame_decoder.background.picture
        self.codebook = frame_decoder.codebook
        self.seen = frame_decoder.seen
        self.header = header
        self.slice = coded_slice
        self.symbols = symbols
        self.qp = coded_slice.qp

    def decode(self):
        header = self.header
        for tile in range(self.slice.first, self.slice.end):
            x, y = tile % self.picture.columns * 32, tile // self.picture.columns * 32
            self.intra_only = header.is_intra_only(tile)
            self.refreshed_tiles = header.refresh_start if tile < header.refresh_start else 0
            self.qp_was_read = False
            if tile < self.slice.first + self.slice.coded:
                self.block(x, y, 3)
            else:
                self.implied_tile(x, y)

    def sides(self, plane, x, y, size):
        shift = plane.shift
        return self.picture.available_sides(x << shift, y << shift, size << shift, self.slice.first)

    def is_inside(self, x, y):
        return x < self.picture.coded_width and y < self.picture.coded_height

    def implied_tile(self, x, y):
        record = Record(2, INTRA, mode=0) if self.intra_only else Record(2, SKIPPED)
        self.seen["implied tile", record.kind] += 1
        for quarter in quarters(x, y, 32):
            if self.is_inside(*quarter):
                self.reconstruct(*quarter, record, root_role=None)

    def split(self, x, y, level):
        for quarter in quarters(x, y, 4 << level):
            self.block(*quarter, level - 1)

    def block(self, x, y, level):
        size = 4 << level
        if not self.is_inside(x, y):
            return
        if not self.is_inside(x + size - 1, y + size - 1):
            self.seen["overhanging tile"] += 1
            self.split(x, y, level)
            return

        sides = self.picture.available_sides(x, y, size, self.slice.first)
        neighbours = (
            self.picture.records.at(x - 1, y) if sides.left else UNAVAILABLE,
            self.picture.records.at(x, y - 1) if sides.above else UNAVAILABLE,
        )
        symbol = self.symbols.symbol(self.block_context(level, neighbours))
        has_qp = symbol < FIRST_SKIPPED or (self.header.format == 2 and symbol >= MERGED_FROM_BACKGROUND)
        if has_qp and not self.qp_was_read:
            self.read_qp()
        if symbol == SPLIT and level > 1:
            self.split(x, y, level)
            return

        if self.intra_only or symbol < FIRST_MOVED:
            record, root_role = Record(level, INTRA, mode=self.read_mode(neighbours)), LUMA_ROOT
        else:
            self.seen["inter block symbol", symbol] += 1
            motion, root_role = self.inter_block(symbol, self.candidates(x, y, size, sides))
            record = Record(level, SKIPPED if root_role is None else INTER, motion=motion)
        self.seen["block", "merged" if root_role == MERGED_LUMA_ROOT else record.kind, level] += 1
        self.reconstruct(x, y, record, root_role)

    def is_from_background(self, motion):
        return self.header.format == 2 and is_from_background(motion)

    def inter_block(self, symbol, candidates):
        """Its motion, and the role of its luma root if it has a residual."""
        if symbol < FIRST_MERGED:
            candidate = candidates[symbol - FIRST_MOVED]
            self.seen["predictor", "replaced by zero"] += self.is_from_background(candidate)
            return self.read_motion((0, 0) if self.is_from_background(candidate) else candidate), LUMA_ROOT
        if symbol < FIRST_SKIPPED:
            return candidates[symbol % 4], MERGED_LUMA_ROOT
        if symbol < FIRST_FROM_BACKGROUND or self.header.format == 1:
            return candidates[symbol % 4], None
        if symbol == MOVED_FROM_BACKGROUND:
            predictor = next(filter(is_from_background, candidates), BACKGROUND_MOTION)
            self.seen["predictor", "moved background"] += predictor != BACKGROUND_MOTION
            return self.read_motion(predictor), LUMA_ROOT
        return BACKGROUND_MOTION, MERGED_LUMA_ROOT if symbol == MERGED_FROM_BACKGROUND else None

    def block_context(self, level, neighbours):
        if self.intra_only:
            company = 4
        elif any(record.kind == INTRA for record in neighbours):
            company = 3
        else:
            company = sum(record.kind != SKIPPED for record in neighbours)
        smaller = sum(record.level < level for record in neighbours)
        return (company * 3 + level - 1) * 3 + smaller

    def read_qp(self):
        change = self.symbols.signed(QP_CONTEXT)
        self.qp = clamp(self.qp + change, 0, MAX_QP)
        self.qp_was_read = True
        self.seen["qp change", "up" if change > 0 else "down" if change < 0 else "none"] += 1

    def read_mode(self, neighbours):
        likely = next((record.mode for record in neighbours if record.kind == INTRA), 16)
        mode = self.symbols.symbol(MODE_CONTEXTS + likely)
        self.seen["intra mode", mode] += 1
        return mode

    def read_motion(self, candidate):
        dx = self.symbols.signed(DX_CONTEXT)
        dy = self.symbols.signed(DY_CONTEXTS + (dx != 0) + (abs(dx) > 3))
        x, y = candidate[0] + dx, candidate[1] + dy
        self.seen["motion that wraps"] += (wrap16(x), wrap16(y)) != (x, y)
        return wrap16(x), wrap16(y)

    def candidates(self, x, y, size, sides):
        positions = []
        if sides.left:
            positions.append((x - 1, y + size - 1))
        if sides.above:
            positions.append((x + size - 1, y - 1))
        if sides.above_right:
            positions.append((x + size, y - 1))
        elif sides.corner:
            positions.append((x - 1, y - 1))
        motions = []
        for position in positions:
            record = self.picture.records.at(*position)
            if record.kind != INTRA and record.motion not in motions:
                motions.append(record.motion)
        return motions + [(0, 0)] * (4 - len(motions))

    def predict(self, number, x, y, size, record):
        plane = self.picture.planes[number]
        if record.kind == INTRA:
            return predict_intra(plane, x, y, size, record.mode, self.sides(plane, x, y, size))
        source, motion, seen = self.reference, record.motion, Counter()
        if self.is_from_background(motion):
            source, motion = self.background, (motion[0], motion[1] - BACKGROUND_MOTION[1])
        columns = self.picture.columns
        square = predict_inter(source.planes[number], x, y, size, motion, self.refreshed_tiles, columns, seen)
        self.seen.update({("background", tool): 1 for tool in seen} if source is self.background else seen)
        return square

    def reconstruct(self, luma_x, luma_y, record, root_role):
        """Predict a block and add its residual. With no `root_role` it has none."""
        self.picture.records.fill(luma_x, luma_y, 4 << record.level, record)
        for number, plane in enumerate(self.picture.planes):
            x, y, level = luma_x >> plane.shift, luma_y >> plane.shift, record.level - plane.shift
            plane.paste(x, y, self.predict(number, x, y, 4 << level, record))
            tree = ResidualTree(self, plane, record.kind == INTRA)
            if root_role is None:
                tree.leave_cells(x, y, level, 0)
            elif tree.node(x, y, level, root_role) == EMPTY:
                root_role = CHROMA_ROOT_AFTER_EMPTY
            else:
                root_role = CHROMA_ROOT
