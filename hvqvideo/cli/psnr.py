"""The figures that --psnr reports."""

import math

import numpy as np

from hvqvideo.codec.picture import Planes


class PsnrMeter:
    """Each plane's PSNR comes from its mean squared error over the clip."""

    def __init__(self) -> None:
        self._errors, self._samples = [0, 0, 0], [0, 0, 0]

    def add(self, original: Planes, decoded: Planes) -> None:
        for plane, (first, second) in enumerate(zip(original, decoded, strict=True)):
            self._errors[plane] += int(
                np.square(np.subtract(first, second, dtype=np.int32)).sum(dtype=np.int64)
            )
            self._samples[plane] += first.size

    def summary(self) -> str:
        y, u, v = (
            10 * math.log10(255**2 * samples / error) if error else math.inf
            for error, samples in zip(self._errors, self._samples, strict=True)
        )
        return f", PSNR {(6 * y + u + v) / 8:.2f} dB (Y {y:.2f}, U {u:.2f}, V {v:.2f})"
