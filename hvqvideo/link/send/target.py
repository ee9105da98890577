"""The rate that the caller asked for, as a ceiling in bytes a second."""

from hvqvideo.codec.encode.settings import Bitrate, Quality

_QUALITY_HEADROOM, _QUALITY_MARGIN, _LEAST_QUALITY_BYTES = 8, 1.5, 1024
_SIZE_WEIGHT = 0.2


class Target:
    """Constant quality has no ceiling of its own. It gives way to a budget while the link is too thin."""

    def __init__(self, rate: Quality | Bitrate, per_second: bool, nominal_interval: float) -> None:
        self._rate, self._per_second, self._nominal_interval = rate, per_second, nominal_interval
        self._usual_bytes = 0.0  # of a frame at constant quality

    def change(self, rate: Quality | Bitrate, per_second: bool) -> None:
        self._rate, self._per_second = rate, per_second

    def ceiling(self, interval: float) -> float:
        """`interval` is the time between frames. A target for each frame does not grow with it."""
        if isinstance(self._rate, Quality):
            return _QUALITY_HEADROOM * max(self._usual_bytes, _LEAST_QUALITY_BYTES) / interval
        return self._rate.frame_bits / 8 / (self._nominal_interval if self._per_second else interval)

    def frame_rate(self, bits: float) -> Quality | Bitrate:
        """For a frame that has this many bits to spend."""
        if isinstance(self._rate, Bitrate):
            return Bitrate(bits, self._rate.buffer_frames)
        return self._rate if bits / 8 >= _QUALITY_MARGIN * self._usual_bytes else Bitrate(bits)

    def note_frame(self, rate: Quality | Bitrate, size: float) -> None:
        if isinstance(rate, Quality):
            self._usual_bytes += _SIZE_WEIGHT * (size - self._usual_bytes)
