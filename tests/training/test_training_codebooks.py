import functools

import numpy as np
import pytest
from scenes import Loop, flat, pan, psnr

from hvqvideo import Frame, train
from hvqvideo.codec.codebook import Codebook
from hvqvideo.codec.encode.settings import Bitrate, Quality

SIZE = 128, 96
PRESET_OF = {"paper": "paper", "refined": "medium"}

both_methods = pytest.mark.parametrize("method", PRESET_OF)


def trained(frames, **options):
    return train([Frame(*planes) for planes in frames], **options)


def footage():
    return pan(*SIZE, 40, 7, 3)


@functools.cache
def trained_on_footage(method):
    return trained(footage(), method=method)


def mean_psnr(frames, rate, method, data=None):
    height, width = frames[0][0].shape
    loop = Loop(width, height, rate, PRESET_OF[method], codebook=data and Codebook.from_bytes(data))
    return np.mean(list(map(psnr, loop.run(frames).shown, frames)))


@both_methods
def test_the_same_input_gives_the_same_file(method):
    assert trained(footage(), method=method) == trained_on_footage(method)


@both_methods
@pytest.mark.parametrize("bpp", [0.25, 0.8])
def test_a_codebook_does_no_worse_than_the_built_in_one_on_its_own_footage(method, bpp):
    # At any one rate, so small a clip wanders by 0.15 dB.
    rates = [Bitrate(near * bpp * SIZE[0] * SIZE[1]) for near in np.linspace(0.8, 1.2, 9)]
    own, builtin = (
        np.mean([mean_psnr(footage(), rate, method, data) for rate in rates])
        for data in (trained_on_footage(method), None)
    )
    assert own >= builtin - 0.03  # The built-in one has seen this film, so there is little to gain.


@both_methods
@pytest.mark.parametrize("entries", [64, 4096])
def test_the_smallest_and_largest_codebooks(method, entries):
    frames = footage()[:3]
    data = trained(frames, method=method, entries=entries)
    codebook = Codebook.from_bytes(data)
    assert (codebook.entries, codebook.classed) == (entries, method == "refined")
    assert codebook.to_bytes() == data
    assert mean_psnr(frames, Quality(80), method, data) > mean_psnr(frames, Quality(80), method) - 2


@pytest.mark.parametrize(
    "options", [{"method": "refined"}, {"method": "paper"}, {"method": "paper", "averaged": True}], ids=str
)
@pytest.mark.parametrize(
    "frames", [[flat(64, 64, 128)] * 3, pan(32, 32, 2), pan(97, 65, 1)], ids=["flat", "tiny", "one frame"]
)
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_poor_footage_still_gives_a_codebook_that_codes_other_footage(frames, options):
    assert mean_psnr(footage()[:3], Quality(80), options["method"], trained(frames, **options)) > 24
