"""Mirrored books and their cascade, against plain NumPy."""

import numpy as np
import pytest

from hvqvideo.codec.codebook import DEFAULT, builtin
from hvqvideo.jit import I8, I16, U8, entry
from hvqvideo.simd import as_u8, load, store
from hvqvideo.vq.mirror import FOLD, IMAGES, fold, image_of, upright, upright_all
from hvqvideo.vq.normalise import NORMAL_LENGTH, NORMAL_MEAN, energy
from hvqvideo.vq.shortlist import Shortlists, best_shape, fill_shortlists, shortlist_cell


@entry
def _image(shape: I8, image: int, result: I8) -> None:
    store(result, image_of(load(shape, 16), image))


@entry
def _look_up(lists: Shortlists, inner: U8, patch: I16, folded: I8, normal: U8) -> tuple[int, int, int]:
    store(folded, fold(load(patch, 16), energy(load(patch, 16))))
    store(normal, as_u8(upright(load(folded, 16))) ^ NORMAL_MEAN)
    cell = shortlist_cell(inner, normal)
    shape, match = best_shape(lists, cell, folded)
    return cell, shape, match


def images(shapes):
    """(entries, 8, 16), in the order of the shapes' numbers."""
    squares = shapes.reshape(-1, 4, 4).astype(float)
    turned = [
        squares[:, ::down, ::across] * sign for down in (1, -1) for across in (1, -1) for sign in (1, -1)
    ]
    return np.stack(turned, axis=1).reshape(-1, IMAGES, 16)


def patches(count):
    """Smooth and rough ones, faint and strong."""
    rng = np.random.default_rng(0)
    made = rng.normal(size=(count, 4, 4))
    made[::2] = made[::2].cumsum(1).cumsum(2)
    made = made.reshape(-1, 16) - made.mean(axis=(1, 2))[:, None]
    made *= 2 ** rng.uniform(7, 13, (count, 1)) / np.linalg.norm(made, axis=1, keepdims=True)
    return np.rint(made).astype(np.int16)


def test_the_eight_images():
    shapes, result = builtin(DEFAULT).shapes[0][:20].copy(), np.empty(16, np.int8)
    for shape, expected in zip(shapes, images(shapes), strict=True):
        for image in range(IMAGES):
            _image(shape, image, result)
            assert np.array_equal(result, expected[image])


@pytest.mark.parametrize(("length", "least_share"), [(8, 0.93), (64, 0.985)])
def test_the_cascade_gives_the_best_listed_shape_which_is_nearly_the_best_of_all(length, least_share):
    codebook, lists, shares = builtin(DEFAULT), Shortlists(), []
    fill_shortlists(lists, codebook.shapes[0], codebook.halves, length)
    every = images(codebook.shapes[0])
    every /= np.linalg.norm(every, axis=2, keepdims=True)
    folded, normal = np.empty(16, np.int8), np.empty(16, np.uint8)
    for patch in patches(400):
        cell, shape, match = _look_up(lists, codebook.inner_tables, patch, folded, normal)
        unit = patch / np.linalg.norm(patch)
        assert np.abs(folded - NORMAL_LENGTH * FOLD @ unit).max() < 1
        assert np.array_equal(
            normal.astype(int) - NORMAL_MEAN, upright_all(folded[None].astype(np.float32))[0]
        )
        cosines, listed = every @ unit, lists.lists.reshape(-1, length)[cell]
        assert len(set(listed)) == length and shape // IMAGES in listed
        assert cosines.flat[shape] > cosines[listed].max() - 0.03
        assert match / 4096 == pytest.approx(cosines.flat[shape], abs=0.03)
        shares.append(cosines.flat[shape] / cosines.max())
    assert np.mean(shares) > least_share
