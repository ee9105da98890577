"""Turn a folder of clips and photographs into the runs of frames that the built-in codebooks learn from."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

from hvqvideo.codec.picture import Planes
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.detect import open_source

WIDTH, HEIGHT = 352, 288
RUN_FRAMES = 18
_MOST_FRAMES = 600  # of a clip
_RUNS_PER_VIEW = 4
_VIEW_HEIGHTS = (288, 432, 640)
"""Each clip is scaled to these heights and cropped, for detail and motion at several scales."""


def _window(planes: Planes, left: int, top: int) -> Planes:
    y, u, v = (
        plane[top >> shift : (top + HEIGHT) >> shift, left >> shift : (left + WIDTH) >> shift].copy()
        for plane, shift in zip(planes, (0, 1, 1), strict=True)
    )
    return y, u, v


def _movement(run: list[Planes]) -> float:
    return float(np.abs(run[0][0].astype(np.int16) - run[-1][0]).mean())


def clip_runs(path: Path, rng: np.random.Generator) -> Iterator[list[Planes]]:
    """The clip's liveliest runs, since fixed cameras mostly show nothing happening."""
    with open_source(path) as source:
        clip = source.format
    for height in (height for height in _VIEW_HEIGHTS if height <= max(clip.height, HEIGHT)):
        width, runs = max(clip.width * height // clip.height // 2 * 2, WIDTH), []
        with open_source(path, size=(width, height)) as source:
            frames = ((frame.y, frame.u, frame.v) for frame in islice(source, _MOST_FRAMES))
            while len(whole := list(islice(frames, RUN_FRAMES))) == RUN_FRAMES:
                for _ in range(2):
                    left, top = (
                        2 * int(rng.integers(spare // 2 + 1)) for spare in (width - WIDTH, height - HEIGHT)
                    )
                    runs.append([_window(planes, left, top) for planes in whole])
                runs = sorted(runs, key=_movement)[-_RUNS_PER_VIEW:]
        yield from runs


def _camera_path(
    photo: NDArray[np.uint8], rng: np.random.Generator, frames: int
) -> Iterator[NDArray[np.float64]]:
    """Maps from frame to photograph, for a camera that pans, zooms, turns and shakes."""
    speed = 2.0 ** rng.uniform(-1.5, 1.5)
    state = np.array([photo.shape[1] / 2, photo.shape[0] / 2, rng.uniform(0.9, 1.35), rng.normal(0, 0.05)])
    spread = speed * np.array([1, 0.6, 0.002, 0.002])
    velocity = rng.normal(0, spread)
    for _ in range(frames):
        x, y, scale, angle = state
        turn = scale * np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        yield np.column_stack([turn, (x, y) - turn @ (WIDTH / 2, HEIGHT / 2)])
        velocity = 0.9 * velocity + rng.normal(0, 0.4 * spread)
        state = state + velocity


def _view(photo: NDArray[np.generic], to_photo: NDArray[np.float64]) -> NDArray[np.float32]:
    flags = cv2.INTER_LANCZOS4 | cv2.WARP_INVERSE_MAP
    view = cv2.warpAffine(photo, to_photo, (WIDTH, HEIGHT), flags=flags, borderMode=cv2.BORDER_REFLECT)
    return np.asarray(view, np.float32)


def photo_run(
    back: NDArray[np.uint8], front: NDArray[np.uint8], rng: np.random.Generator, frames: int = RUN_FRAMES
) -> list[Planes]:
    """Parts of one photograph moving before another, with a little sensor noise."""
    blobs = cv2.resize(
        rng.normal(size=(5, 6)).astype(np.float32), front.shape[1::-1], interpolation=cv2.INTER_CUBIC
    )
    cover, noise, run = np.clip((blobs - 0.6) * 60, 0, 1), rng.uniform(0.3, 2.5), []
    for to_back, to_front in zip(
        _camera_path(back, rng, frames), _camera_path(front, rng, frames), strict=True
    ):
        alpha = np.clip(_view(cover, to_front), 0, 1)[..., None]
        image = alpha * _view(front, to_front) + (1 - alpha) * _view(back, to_back)
        image += rng.normal(0, noise, (HEIGHT, WIDTH, 1))
        frame = Frame.from_bgr(np.clip(np.rint(image), 0, 255).astype(np.uint8))
        run.append((frame.y, frame.u, frame.v))
    return run


def corpus_runs(folders: list[Path]) -> list[list[Planes]]:
    rng = np.random.default_rng(1998)
    clips = [path for folder in folders for path in sorted(folder.iterdir()) if path.is_file()]
    stills = [path for folder in folders for path in sorted(folder.rglob("*.png"))]
    runs = [run for path in clips for run in clip_runs(path, rng)]
    photos = [np.asarray(cv2.imread(str(path)), np.uint8) for path in stills]
    runs += [photo_run(photo, photos[rng.integers(len(photos))], rng) for photo in photos * 2]
    return [runs[index] for index in rng.permutation(len(runs))]
