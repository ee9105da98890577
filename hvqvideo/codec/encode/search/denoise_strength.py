"""Choose the output filter's strength, by trying it on a quarter of the finished frame's rows."""

from hvqvideo.codec.denoise import denoise_strip
from hvqvideo.codec.encode.state import Shared
from hvqvideo.codec.finishing import Finish
from hvqvideo.codec.headers import MAX_DENOISE
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import pixel_index
from hvqvideo.jit import U8, Struct, embedded, entry, kernel
from hvqvideo.simd import i16, i32, load, multiply_pairs, total

_ROWS = 8
_QP_PER_DOUBLED_ERROR = 4
_TOLERANCE = 128
"""The stronger of two wins unless its error is greater by one part in this many, since it looks cleaner."""


class DenoiseTrial(Struct):
    finish: Finish
    shared: Shared
    with_chroma: bool
    turn: int  # which quarter of the rows to try
    strip: U8 = embedded(32 * _ROWS)


@kernel
def _error(trial: DenoiseTrial, chroma: bool, strength: int) -> int:
    """A tile in focus counts for more, or a strength that suits its coarse surroundings would blur it."""
    error, columns = 0, trial.finish.picture.columns
    for number in range(chroma, 1 + 2 * chroma):
        plane, source = trial.finish.picture.planes[number], trial.shared.sources[number].pixels
        for y in range(trial.turn * _ROWS % min(4 * _ROWS, plane.height), plane.height, 4 * _ROWS):
            for x in range(0, max(plane.width - 31, 1), 32):
                denoise_strip(plane, x, y, _ROWS, strength, trial.finish.wide_denoise, trial.strip, 32)
                squares = i32(0, 8)
                for at in range(0, 32 * _ROWS, 16):
                    wanted = load(source + pixel_index(plane, x + (at & 16), y + (at >> 5)), 16)
                    difference = i16(wanted) - i16(load(trial.strip + at, 16))
                    squares += multiply_pairs(difference, difference)
                tile = (y << plane.shift) // TILE * columns + (x << plane.shift) // TILE
                error += total(squares) << (-trial.shared.focus_offsets[tile] // _QP_PER_DOUBLED_ERROR)
    return error


@kernel
def _best_strength(trial: DenoiseTrial, chroma: bool, strength: int, most_steps: int) -> int:
    """Walk from `strength` toward the best."""
    error = _error(trial, chroma, strength)
    for direction in (1, -1):
        steps = 0
        while error and steps < most_steps and 0 <= strength + direction <= MAX_DENOISE:
            other = _error(trial, chroma, strength + direction)
            allowance = error // _TOLERANCE
            if other > error + allowance if direction > 0 else other >= error - allowance:
                break
            strength, error, steps = strength + direction, other, steps + 1
        if steps:
            break
    return strength


@entry
def choose_denoise(trial: DenoiseTrial) -> None:
    finish = trial.finish
    trial.turn, most_steps = (trial.turn + 1) % 4, MAX_DENOISE if finish.picture.key else 1
    finish.denoise = _best_strength(trial, False, finish.denoise, most_steps)
    if trial.with_chroma:
        finish.chroma_denoise = _best_strength(trial, True, finish.chroma_denoise, most_steps)
