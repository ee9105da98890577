"""docs/frame-format.md, "Geometry" and "Neighbours": what decoding a frame leaves behind."""

from typing import NamedTuple

from .basics import ceil_div

SKIPPED, INTER, INTRA = "skipped", "inter", "intra"


class Record(NamedTuple):
    level: int
    kind: str
    mode: int | None = None
    motion: tuple[int, int] = (0, 0)


class Cell(NamedTuple):
    span: int
    amount: int
    intra: bool
    step: int


class Sides(NamedTuple):
    left: bool
    above: bool
    corner: bool
    above_right: bool


class Grid:
    """One value for each 4x4 pixels, addressed by pixel."""

    def __init__(self):
        self.values = {}

    def at(self, x, y):
        return self.values[x // 4, y // 4]

    def fill(self, x, y, size, value):
        for row in range(y // 4, (y + size) // 4):
            for column in range(x // 4, (x + size) // 4):
                self.values[column, row] = value


class Plane:
    def __init__(self, luma_width, luma_height, shift):
        self.shift = shift
        self.width = luma_width >> shift
        self.height = luma_height >> shift
        self.rows = [[128] * self.width for _ in range(self.height)]
        self.cells = Grid()

    def paste(self, x, y, square):
        for row, pixels in enumerate(square, y):
            self.rows[row][x : x + len(pixels)] = pixels


class Picture:
    def __init__(self, width, height):
        self.width = width
        self.height = height
        self.coded_width = ceil_div(width, 16) * 16
        self.coded_height = ceil_div(height, 16) * 16
        self.columns = ceil_div(width, 32)
        self.tiles = count_tiles(width, height)
        self.planes = [Plane(self.coded_width, self.coded_height, shift) for shift in (0, 1, 1)]
        self.records = Grid()

    def tile_at(self, x, y):
        return y // 32 * self.columns + x // 32

    def available_sides(self, x, y, size, first_tile):
        def available(x, y):
            return 0 <= x < self.coded_width and y >= 0 and self.tile_at(x, y) >= first_tile

        comes_later = y % 32 > 0 and ((x + size) % 32 == 0 or x & y & size != 0)
        above_right = available(x + size, y - 1) and not comes_later
        return Sides(available(x - 1, y), available(x, y - 1), available(x - 1, y - 1), above_right)

    def output(self):
        """Y, U and V end to end."""
        return b"".join(
            bytes(row[: ceil_div(self.width, 1 << plane.shift)])
            for plane in self.planes
            for row in plane.rows[: ceil_div(self.height, 1 << plane.shift)]
        )


def count_tiles(width, height):
    return ceil_div(width, 32) * ceil_div(height, 32)
