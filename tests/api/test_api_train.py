import numpy as np
import pytest

from hvqvideo import Decoder, Encoder, FormatError, UsageError, train
from hvqvideo.codec.codebook import DEFAULT, Codebook, builtin


def test_files_and_frames_give_the_same_codebook(tmp_path, moving_frames, write_video, custom_codebook):
    clip = write_video(tmp_path / "in.y4m", moving_frames(4))
    for clips in clip, [str(clip)], iter(moving_frames(4)), [moving_frames(4)]:
        assert train(clips, tmp_path / "out.hvqc", method="paper", entries=64) == custom_codebook
    assert (tmp_path / "out.hvqc").read_bytes() == custom_codebook


@pytest.mark.parametrize("options", [{}, {"method": "paper", "averaged": True}])
def test_what_is_trained_encodes(moving_frames, options):
    frames = moving_frames(3, 32, 32)
    data = train([frame.to_bgr() for frame in frames], **options)
    codebook = Codebook.from_bytes(data)
    assert codebook.entries == (512 if options else builtin(DEFAULT).entries)
    assert (codebook.patches is not None) == bool(options)
    [decoded] = Decoder().decode(Encoder(32, 32, codebook=data, quality=80).encode(frames[0]))
    assert np.abs(decoded.y.astype(int) - frames[0].y).mean() < 8


@pytest.mark.parametrize(
    "options", [{"entries": 32}, {"entries": 100}, {"entries": 8192}, {"method": "lbg"}, {"averaged": True}]
)
def test_wrong_options_are_refused(moving_frames, options):
    with pytest.raises(UsageError):
        train(moving_frames(1), **options)


def test_wrong_footage_is_refused_and_nothing_is_written(tmp_path, moving_frames, write_video):
    clip = write_video(tmp_path / "in.y4m", moving_frames(1))
    before = clip.read_bytes()
    cases = [
        ([], FormatError, "no frames"),
        (moving_frames(1, 8, 8), FormatError, "too small"),
        (moving_frames(1) + moving_frames(1, 64, 64), UsageError, "one size"),
        (7, UsageError, "file name or an iterable"),
        (clip, UsageError, "same file"),
    ]
    for clips, error, cause in cases:
        with pytest.raises(error, match=cause):
            train(clips, clip)
    assert list(tmp_path.iterdir()) == [clip] and clip.read_bytes() == before
