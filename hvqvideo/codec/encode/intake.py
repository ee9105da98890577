"""Take a frame in: copy it into padded planes, survey it, and notice a scene cut."""

from hvqvideo.codec.encode.coder import Shared
from hvqvideo.codec.encode.survey import new_survey, survey_rows
from hvqvideo.codec.layout import TILE
from hvqvideo.codec.picture import Planes, new_pixels, visible
from hvqvideo.codec.layout import Layout
from hvqvideo.codec.reconstruction import Reconstruction

_CUT_CHANGE = 0.85
"""At a cut, the best matches leave at least this share of the frame's texture..."""
_CUT_JUMP = 2.5
"""...and this many times what they left in the frame before."""
_CUT_FLOOR = 3 * 64


class Intake:
    def __init__(self, reconstruction: Reconstruction, shared: Shared) -> None:
        self._layout = layout = reconstruction.layout
        self._workers = reconstruction.workers
        self.survey = new_survey(layout, shared, reconstruction.picture.planes[0])
        self._last_change = 0
        whole_tiles = Layout(layout.columns * TILE, layout.rows * TILE)
        self._padded = []
        for source, plane in zip(shared.sources, reconstruction.picture.planes, strict=True):
            source.pixels = new_pixels(plane)
            self._padded.append(visible(source.pixels, plane, whole_tiles))

    def take(self, planes: Planes) -> bool:
        """Returns whether the frame starts a new scene."""
        self.survey.current ^= 1
        self._workers.run(lambda rows: self._take_rows(planes, rows), self._layout.bands)
        change, last_change = int(self.survey.change.sum()), self._last_change
        self._last_change = change
        if change < max(_CUT_JUMP * last_change, _CUT_FLOOR * self._layout.tiles):
            return False
        return bool(change > _CUT_CHANGE * self.survey.texture.sum())

    def _take_rows(self, planes: Planes, rows: range) -> None:
        for padded, pixels, tile in zip(self._padded, planes, (TILE, TILE // 2, TILE // 2), strict=True):
            band = slice(rows.start * tile, rows.stop * tile)
            target, given = padded[band], pixels[band]
            height, width = given.shape
            target[:height, :width] = given
            if width < target.shape[1]:
                target[:height, width:] = given[:, -1:]
            if height < len(target):
                target[height:] = target[height - 1]
        survey_rows(self.survey, rows.start, rows.stop)
