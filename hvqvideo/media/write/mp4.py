"""Writing H.264 in MP4, for players that do not know .hvq."""

import subprocess

from hvqvideo.errors import HvqError
from hvqvideo.media.ffmpeg import Ffmpeg
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.source import Notify
from hvqvideo.media.write.file import OutputFile
from hvqvideo.media.write.sink import Sink

_COLOUR_SPACES = {"bt601": "smpte170m", "bt709": "bt709", "bt2020": "bt2020nc"}
_NEARLY_LOSSLESS_CRF = "16"


class Mp4Sink(Sink):
    def __init__(self, file: OutputFile, format: VideoFormat, notify: Notify) -> None:
        super().__init__(format)
        self._file = file
        self._ffmpeg: Ffmpeg | None = None  # started by the first frame, so an early failure leaves no file
        self._is_odd = bool(format.width % 2 or format.height % 2)
        if self._is_odd:
            notify(f"H.264 has no odd sizes in 4:2:0, so {file.name} is 4:4:4, which not every player shows")

    def _write(self, frame: Frame) -> None:
        if self._ffmpeg is None:
            self._ffmpeg = Ffmpeg(self._arguments(), subprocess.PIPE, self._file.fileno())
        assert self._ffmpeg.process.stdin
        try:
            for plane in (frame.y, frame.u, frame.v):
                data = plane.data.cast("B")
                while data:
                    data = data[self._ffmpeg.process.stdin.write(data) :]
        except BrokenPipeError:
            raise HvqError(f"cannot write {self._file.name}: {self._finish()}") from None

    def close(self) -> None:
        if self._ffmpeg is None:
            raise HvqError(f"cannot write {self._file.name}: an MP4 needs at least one frame")
        if error := self._finish():
            raise HvqError(f"cannot write {self._file.name}: {error}")
        self._file.close()

    def abort(self) -> str | None:
        self._finish()
        return self._file.abort()

    def _finish(self) -> str | None:
        if self._ffmpeg is None:
            return None
        assert self._ffmpeg.process.stdin
        self._ffmpeg.process.stdin.close()
        return self._ffmpeg.finish()

    def _arguments(self) -> list[str]:
        format = self.format
        span, space = "pc" if format.full_range else "tv", _COLOUR_SPACES[format.matrix]
        # Input and output carry the same tags, or ffmpeg would convert the pixels from one to the other.
        tags = ["-color_range", span, "-colorspace", space, "-chroma_sample_location", format.siting]
        aspect = f"{format.aspect.numerator}/{format.aspect.denominator}" if format.aspect else "0"
        filters = f"setparams=range={span}:colorspace={space},setsar={aspect}:max=65535"
        return [
            *("-f", "rawvideo", "-pixel_format", "yuv420p", "-video_size", f"{format.width}x{format.height}"),
            *("-framerate", str(format.fps), *tags, "-i", "pipe:0", "-vf", filters),
            *("-pix_fmt", "yuv444p" if self._is_odd else "yuv420p", *tags),
            *("-c:v", "libx264", "-preset", "veryfast", "-crf", _NEARLY_LOSSLESS_CRF),
            *(("-movflags", "frag_keyframe+delay_moov") if self._file.is_stream else ()),
            *("-f", "mp4", "fd:"),
        ]
