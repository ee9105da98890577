"""Take a frame in: copy it into padded planes, pre-analyse it, and notice a scene cut."""

import numpy as np

from hvqvideo.codec.encode.analyse.halfpel import fill_halfpel_planes
from hvqvideo.codec.encode.analyse.preanalysis import Preanalysis, analyse_row, new_preanalysis
from hvqvideo.codec.encode.analyse.scroll import Profiles, find_scroll, new_profiles, profile_rows
from hvqvideo.codec.encode.analyse.travel import follow_travel
from hvqvideo.codec.encode.state import Shared
from hvqvideo.codec.inter import pack_motion
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import Plane, new_pixels, pixel_index
from hvqvideo.codec.reconstruction import Loop, Reconstruction
from hvqvideo.codec.workers import Jobs, new_jobs, run_jobs
from hvqvideo.jit import U8, Struct, entry, inline, kernel
from hvqvideo.jit.structs import aligned_zeros
from hvqvideo.simd import load, store, u8

_CUT_CHANGE = 0.85
"""At a cut, the best matches leave at least this share of the frame's texture..."""
_CUT_JUMP = 2.5
"""...and this many times what they left in the frame before..."""
_CUT_FLOOR = 3 * 64
"""...and this much in the average tile."""
_SCROLL_FLOOR = 16
"""After such a jump to even this much, look for a scroll."""


class Intake(Struct):
    analysis: Preanalysis
    profiles: Profiles
    loop: Loop
    jobs: Jobs
    # The frame.
    y: U8
    u: U8
    v: U8
    after_snapshot: bool
    last_change: int


class _Band(Struct):
    intake: Intake
    first_row: int  # of tiles
    end_row: int


@kernel
def _copy_tile_row(plane: Plane, target: U8, pixels: U8, width: int, height: int, row: int) -> None:
    """Past the frame's edges, repeat its last column and row."""
    size = TILE >> plane.shift
    for y in range(row * size, (row + 1) * size):
        source, line = pixels + min(y, height - 1) * width, target + pixel_index(plane, 0, y)
        if width < 32:
            for x in range(width):
                line[x] = source[x]
        else:
            for x in range(0, width - 32, 32):
                store(line + x, load(source + x, 32))
            store(line + (width - 32), load(source + (width - 32), 32))
        line[-1] = source[0]
        store(line + width, u8(source[width - 1], 32))


@entry
def take_band(band: _Band) -> None:
    intake, finish = band.intake, band.intake.loop.finish
    shared, picture, luma = intake.analysis.shared, finish.picture, finish.picture.planes[0]
    for row in range(band.first_row, band.end_row):
        for number in range(3):
            plane, pixels = (
                picture.planes[number],
                intake.v if number == 2 else intake.u if number else intake.y,
            )
            width, height = (
                (finish.width + plane.shift) >> plane.shift,
                (finish.height + plane.shift) >> plane.shift,
            )
            _copy_tile_row(plane, shared.sources[number].pixels, pixels, width, height, row)
        analyse_row(intake.analysis, luma, row)
        profile_rows(intake.profiles, luma, shared.sources[0].pixels, row)
    top, bottom = band.first_row * TILE, min(band.end_row * TILE, luma.height)
    if shared.effort.halfpel_search:
        fill_halfpel_planes(luma, luma.reference, shared.halfpel, shared.plane_size, top, bottom)
    if shared.keeps_background:
        follow_travel(picture, shared.travel, top, bottom, intake.after_snapshot)
        if intake.loop.background_has_changed:
            fill_halfpel_planes(
                luma, luma.background, shared.background_halfpel, shared.plane_size, top, bottom
            )


def new_intake(reconstruction: Reconstruction, shared: Shared) -> Intake:
    layout, picture = reconstruction.layout, reconstruction.picture
    for source, plane in zip(shared.sources, picture.planes, strict=True):
        source.pixels = new_pixels(plane)
    shared.plane_size, shared.travel = picture.planes[0].work.size, np.zeros_like(picture.motion)
    shared.halfpel, shared.background_halfpel = (aligned_zeros(3 * shared.plane_size) for _ in range(2))
    intake = Intake(
        analysis=new_preanalysis(layout, shared), profiles=new_profiles(layout), loop=reconstruction.loop
    )
    # A band points to the intake without owning it, or the two would keep each other alive.
    bands = [_Band(intake=intake.alias(), first_row=rows.start, end_row=rows.stop) for rows in layout.bands]
    intake.jobs = new_jobs(take_band, bands)
    return intake


@inline
def take_frame(intake: Intake) -> bool:
    """Returns whether the frame starts a new scene."""
    analysis, profiles, change, texture = intake.analysis, intake.profiles, 0, 0
    analysis.shared.frames += 1
    profiles.current, profiles.previous = profiles.previous, profiles.current
    run_jobs(intake.loop.board, intake.jobs)
    tiles, last_change = analysis.columns * analysis.rows, intake.last_change
    for tile in range(tiles):
        change, texture = change + analysis.change[tile], texture + analysis.texture[tile]
    intake.last_change = change
    if change < _CUT_JUMP * last_change or change < _SCROLL_FLOOR * tiles:
        return False
    scroll = find_scroll(profiles) if intake.loop.frames else 0
    for tile in range(tiles if scroll else 0):
        analysis.shared.coarse_motion[tile] = pack_motion(0, 4 * scroll)
    return (scroll == 0) & (change >= _CUT_FLOOR * tiles) & (change > _CUT_CHANGE * texture)
