"""A decoded frame under its quadtree."""

import numpy as np
from numpy.typing import NDArray

from hvqvideo.media.colour import Pixels
from hvqvideo.media.frame import Frame
from hvqvideo.media.show.overlay import draw_quadtree
from hvqvideo.plots.canvas import zoomed

_LEAST_SIDE = 1000
_BRIGHTNESS = 0.7


def draw_frame(frame: Frame, leaves: NDArray[np.integer]) -> Pixels:
    """Dimmed so that the lines stand out, and enlarged so that they leave 4x4 leaves visible."""
    zoom = -(-_LEAST_SIDE // max(frame.width, frame.height))
    image = zoomed((frame.to_rgb() * _BRIGHTNESS).astype(np.uint8), zoom)
    draw_quadtree(image, leaves, (zoom, zoom))
    return image
