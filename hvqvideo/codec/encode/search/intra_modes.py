"""Choose a block's intra mode. Costs here are estimates, as in the motion search."""

from hvqvideo.codec.encode.search.bit_costs import symbol_bits
from hvqvideo.codec.encode.search.distortion import mismatch
from hvqvideo.codec.encode.state import NEVER, Coder
from hvqvideo.codec.intra import FIRST_FROM_LEFT, FLAT, MODES, PLANAR, gather_edges, predict_intra
from hvqvideo.codec.picture import pixel_index
from hvqvideo.codec.slice import mode_context
from hvqvideo.jit import U8, kernel

_MODE_BITS = 4


@kernel
def _ranked(coder: Coder, x: int, y: int, level: int, context: int, mode: int) -> int:
    """A mode's estimate with the mode in its low bits, so that `min` finds both."""
    luma = coder.state.picture.planes[0]
    at = pixel_index(luma, x, y)
    predict_intra(coder.state, luma, x, y, level, mode)
    source, prediction = coder.shared.sources[0].pixels + at, luma.work + at
    error = mismatch(source, prediction, prediction, luma.stride, 4 << level, coder.knee)
    return ((error + coder.mismatch_lambda * symbol_bits(coder, context, mode)) << _MODE_BITS) | mode


@kernel
def choose_mode(coder: Coder, pixels: U8, x: int, y: int, level: int, rival: int) -> tuple[int, int]:
    """The best mode from the edges in `pixels`, and its estimate. Gives up early if far above `rival`."""
    state, stride = coder.state, coder.shared.effort.intra_stride
    if coder.shared.effort.paper:
        return FLAT, 0
    context = mode_context(state, x, y)
    gather_edges(state, state.picture.planes[0], pixels, x, y, 4 << level)
    best = _ranked(coder, x, y, level, context, PLANAR)
    if best >> _MODE_BITS < rival + (rival >> 1):
        directed = NEVER << _MODE_BITS
        for mode in range(FIRST_FROM_LEFT + 1, MODES, stride):
            directed = min(directed, _ranked(coder, x, y, level, context, mode))
        nearest = directed % MODES
        for mode in (nearest - 1, nearest + 1, FLAT):
            if mode < MODES:
                best = min(best, _ranked(coder, x, y, level, context, mode))
        best = min(best, directed)
    return best % MODES, best >> _MODE_BITS
