"""What follows a frame's slices, a band at a time: deblocking, the background, and the picture to show."""

from hvqvideo.codec.background import count_stillness, update_background
from hvqvideo.codec.deblock import REACH, deblock_rows
from hvqvideo.codec.denoise import denoise_strip
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import Picture, repeat_edges
from hvqvideo.jit import U8, Struct, embedded, entry, inline
from hvqvideo.simd import load, store


class Finish(Struct):
    picture: Picture
    deblock: bool
    snapshot: bool
    denoise: int
    chroma_denoise: int
    wide_denoise: bool
    # The output, without borders or gaps.
    pixels: U8
    width: int
    height: int


class Band(Struct):
    finish: Finish
    top: int  # in luma rows
    bottom: int
    scratch: U8 = embedded(TILE * TILE)


@entry
def finish_band(band: Band) -> None:
    picture = band.finish.picture
    for number in range(3):
        plane = picture.planes[number]
        # Bands meet between edges, so they share no pixels.
        top, bottom = max((band.top >> plane.shift) - REACH, 0), (band.bottom >> plane.shift) - REACH
        if bottom + REACH >= plane.height:
            bottom = plane.height
        if band.finish.deblock:
            deblock_rows(picture, plane, top, bottom)
        repeat_edges(plane, plane.work, top, bottom)
    count_stillness(picture, band.top, band.bottom)


@entry
def remember_band(band: Band) -> None:
    update_background(band.finish.picture, band.top, band.bottom, band.finish.snapshot)


@entry
def show_band(band: Band) -> None:
    finish = band.finish
    output = finish.pixels
    for number in range(3):
        plane = finish.picture.planes[number]
        shift, strength = plane.shift, finish.chroma_denoise if number else finish.denoise
        width, height = (finish.width + shift) >> shift, (finish.height + shift) >> shift
        bottom = min(band.bottom >> shift, height)
        for y in range(band.top >> shift, bottom, TILE):
            rows = min(TILE, bottom - y)
            for x in range(0, width, 32):
                target = output + (y * width + x)
                if x + 32 <= width:
                    denoise_strip(plane, x, y, rows, strength, finish.wide_denoise, target, width)
                else:
                    denoise_strip(plane, x, y, rows, strength, finish.wide_denoise, band.scratch, 32)
                    _copy_narrow(target, width, band.scratch, width - x, rows)
        output += width * height


@inline
def _copy_narrow(target: U8, pitch: int, strip: U8, columns: int, rows: int) -> None:
    for row in range(rows):
        if columns == 16:
            store(target + row * pitch, load(strip + 32 * row, 16))
        else:
            for column in range(columns):
                target[row * pitch + column] = strip[32 * row + column]
