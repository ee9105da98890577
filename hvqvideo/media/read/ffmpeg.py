"""Reading any video or still that ffmpeg can, as raw frames that its log describes."""

import io
import queue
import re
from dataclasses import replace
from typing import cast

import numpy as np

from hvqvideo.errors import DamageError, FormatError, HvqError, UsageError
from hvqvideo.limits import MAX_SIDE
from hvqvideo.media.format import DEFAULT_FPS, Matrix, Siting, VideoFormat, usual_matrix
from hvqvideo.media.frame import Frame
from hvqvideo.media.read.alpha import Backdrop
from hvqvideo.media.read.ffmpeg_log import DESCRIBE_FRAME, DecodingLog, Stamp
from hvqvideo.media.read.file import InputFile
from hvqvideo.media.read.inlets import Inlet
from hvqvideo.media.read.rates import FASTEST_CLAIM, is_near, tidy_rate, typical_rate
from hvqvideo.media.read.scale import fitted
from hvqvideo.media.read.source import Request, Source, unpack_frame

_MATRICES: dict[str, Matrix] = {
    **dict.fromkeys(("bt470bg", "smpte170m", "fcc"), "bt601"),
    **dict.fromkeys(("bt709", "smpte240m"), "bt709"),
    **dict.fromkeys(("bt2020nc", "bt2020c"), "bt2020"),
}
_MAX_PIXELS = (MAX_SIDE + 128) ** 2  # decoders count their own padding
_UNTIMED = re.compile(r"\w+_pipe|image2|mp?jpeg\w*|obu|av1")
_TEXT = ("tty", "bin", "xbin", "adf", "idf")  # ffmpeg would draw these as video
_ELEMENTARY = " 1200k tbn"  # the time base that ffmpeg makes up for a stream with no container
_SCANNED_PACKETS = 1000
_LOG_SECONDS = 30
_HDR = ("smpte2084", "arib-std-b67")
# Diffuse white is 203 cd/m2 (ITU-R BT.2408). Light is kept up to 0.6 of that, and 1000 cd/m2 becomes white.
_TONE_MAP = (
    "zscale=t=linear:npl=203,format=gbrpf32le,zscale=p=bt709,tonemap=mobius:param=0.6:peak=4.93:desat=0,"
    "zscale=t=bt709:m=bt709:r=tv,format=yuv444p"
)


class FfmpegSource(Source):
    """`late` says that the start of the stream was passed over."""

    def __init__(self, inlet: Inlet, request: Request, late: bool = False) -> None:
        self._inlet, self._request, self._notify = inlet, request, request.notify
        self.name, self.live = inlet.name, not inlet.is_file
        self._backdrop, self._has_resized = Backdrop(self.name, request.notify), False
        times = _packet_times(inlet) if inlet.is_file else []
        self._unread: Stamp | None = None
        self._start([], [])
        try:
            decoder, filters = self._remedies()
            if decoder or filters:
                self._stop()
                self._start(decoder, filters)
            inlet.settle()
            self._describe_pictures()
            self._describe_time(times)
        except BaseException:
            self._stop()
            raise
        if late or self._log.joined_late:
            self._notify(f"{self.name} starts between key frames: beginning at the first one")
        if re.search(r"^  Stream #\S+ Audio:", self._log.input, re.MULTILINE):
            self._notify(f"{self.name} has sound, which is dropped")

    def read(self) -> Frame | None:
        format, data = self.format, np.empty(self._frame_bytes, np.uint8)
        if self._pipe.read_into(data.data) < len(data):
            if error := self._ffmpeg.finish():
                raise DamageError(f"{self.name} is damaged or cut short; {self._quote(error)}")
            return None
        stamp, self._unread = self._unread or self._next_stamps()[0], None
        self.time, self.shown_for = stamp.time, stamp.shown_for
        frame = unpack_frame(format, data[: format.frame_bytes])
        if len(data) > format.frame_bytes:
            frame = self._backdrop.under(frame, data[format.frame_bytes :].reshape(frame.y.shape))
        if (stamp.width, stamp.shape) == (self._first.width, self._first.shape):
            return frame
        if not self._has_resized:
            self._has_resized = True
            self._notify(
                f"{self.name} changes size to {stamp.width}x{stamp.height}: "
                f"fitting it into {format.width}x{format.height}"
            )
        return fitted(frame, stamp.shape / self._first.shape, format)  # ffmpeg has stretched it

    def interrupt(self) -> None:
        self._ffmpeg.kill()

    def close(self) -> None:
        self._stop()
        self._inlet.close()

    def _stop(self) -> None:
        self._ffmpeg.kill()
        self._pipe.close()

    def _start(self, decoder: list[str], filters: list[str]) -> None:
        """Run ffmpeg as far as its first frame."""
        if size := self._request.size:
            # setsar makes unknown pixels square, so that scale keeps the picture's shape for them too.
            filters = ["setsar=sar:max=65535", f"scale={size[0]}:{size[1]}", *filters]
        layouts = "format=yuv420p|yuvj420p|yuva420p"  # the second spares full-range video a conversion
        # Decoding several frames at once would delay each of them.
        threads = ["-thread_type", "slice"] if self.live and self._request.newest else []
        before = ["-max_error_rate", "1", "-max_pixels", str(_MAX_PIXELS), *threads, *decoder]
        after = [
            *("-map", "0:V:0", "-map_metadata", "-1", "-map_chapters", "-1", "-fps_mode", "passthrough"),
            *("-vf", ",".join([DESCRIBE_FRAME, *filters, layouts, DESCRIBE_FRAME]), "-threads", "1"),
            *("-bsf:v", "setts=ts=N", "-flush_packets", "1", "-f", "rawvideo", "pipe:1"),
        ]
        self._log = DecodingLog()
        self._ffmpeg = self._inlet.start(before, after, self._log)
        self._pipe = InputFile(cast(io.RawIOBase, self._ffmpeg.process.stdout), self.name)
        try:
            if not self._pipe.peek(1):
                raise self._refusal()
            self._log.started.wait(_LOG_SECONDS)
            self._first, self._given = self._next_stamps()
            self._unread = self._first
            self._demuxer = "".join(re.findall(r"\AInput #0, (\w+)", self._log.input))
            if self._demuxer in _TEXT:
                raise FormatError(f"{self.name} is not video")
        except BaseException:
            self._stop()
            raise

    def _next_stamps(self) -> tuple[Stamp, Stamp]:
        try:
            if (first := self._log.stamps.get(timeout=_LOG_SECONDS)) and (
                second := self._log.stamps.get(timeout=_LOG_SECONDS)
            ):
                return first, second
        except queue.Empty:
            pass
        raise HvqError(f"cannot read {self.name}: ffmpeg gave a frame without describing it")

    @property
    def _is_rgb(self) -> bool:
        return bool(re.search(r"rgb|bgr|gbr|pal8|bayer|xyz", self._first.layout))

    def _remedies(self) -> tuple[list[str], list[str]]:
        """The decoder and the filters to start again with, now that the first frame is known."""
        request, colour, decoder, filters = self._request, self._log.colour, [], []
        codec = re.search(
            r": Video: vp([89])\b.*\n(?: {4}.*\n)*? +alpha_mode *: 1", self._log.input, re.IGNORECASE
        )
        if codec:  # ffmpeg's own decoders pass over WebM's transparency.
            decoder = ["-c:v", "libvpx" if codec[1] == "8" else "libvpx-vp9"]
        if colour.get("trc") in _HDR:
            self._notify(f"{self.name} is HDR: tone-mapping it to BT.709")
            if colour.get("primaries") == "unknown":
                filters.append("setparams=color_primaries=bt2020")
            if not self._is_rgb:  # zscale needs a matrix, and refuses subsampled chroma at odd sizes.
                filters += ["setparams=colorspace=bt2020nc"] * (colour.get("space") == "unknown")
                filters.append("format=yuv444p16le")
            filters.append(_TONE_MAP)
        elif self._is_rgb and (request.matrix or request.full_range):
            span = "pc" if request.full_range else "tv"
            filters.append(f"scale=out_color_matrix={request.matrix or 'bt601'}:out_range={span}")
        return decoder, filters

    def _describe_pictures(self) -> None:
        first, given, colour = self._first, self._given, self._log.colour
        untagged = "bt601" if self._is_rgb else usual_matrix(first.width, first.height)
        full_range = colour.get("range") == "pc" or given.layout == "yuvj420p"
        matrix = _MATRICES.get(colour.get("space", ""), untagged)
        try:
            self.format = VideoFormat(
                given.width,
                given.height,
                DEFAULT_FPS,
                given.aspect,
                _siting(first),
                full_range,
                matrix,
            )
        except UsageError as error:
            raise FormatError(f"cannot read {self.name}: {error}") from None
        self._frame_bytes = self.format.frame_bytes + given.width * given.height * (
            given.layout == "yuva420p"
        )
        if first.layout.startswith("yuv") and not re.fullmatch("yuv[aj]?420p", first.layout):
            self._notify(f"converting {self.name} from {first.layout} to 8-bit 4:2:0")
        if first.interlaced:
            self._notify(
                f"{self.name} is interlaced: each pair of fields is treated as one progressive frame"
            )

    def _describe_time(self, times: list[float]) -> None:
        log, claimed = self._log.input, self._log.claimed_fps
        stream = "".join(re.findall(r"^  Stream #\S+ Video: (?!.*attached pic).*", log, re.MULTILINE)[:1])
        is_plausible = claimed is not None and claimed <= FASTEST_CLAIM
        self.is_still = self._inlet.is_file and len(times) <= 1
        if _UNTIMED.fullmatch(self._demuxer):
            self.has_rate = False
        elif _ELEMENTARY in stream:
            self.has_rate = is_plausible and " 1200k tbr" not in stream
        else:
            self.timed, self.has_rate = True, is_plausible
            measured = typical_rate([0, self._first.shown_for] if len(times) == 1 else times)
            # Each field of interlaced video may be a packet.
            if measured and not (self._first.interlaced and claimed and is_near(measured / 2, claimed)):
                claimed, self.has_rate = tidy_rate(measured, claimed), True
            self.rate_is_checked = self._inlet.is_file
        if claimed and self.has_rate:
            self.format = replace(self.format, fps=claimed)
        if self.timed and (match := re.search(r"^  Duration: (\d+):(\d+):([\d.]+)", log, re.MULTILINE)):
            self.duration = int(match[1]) * 3600 + int(match[2]) * 60 + float(match[3])

    def _quote(self, error: str) -> str:
        return f"ffmpeg says: {self._inlet.hide_secrets(error)}"

    def _refusal(self) -> HvqError:
        error, lines = self._ffmpeg.finish(), self._log.input.splitlines()
        if lines and not any(": Video: " in line and "attached pic" not in line for line in lines):
            return FormatError(f"{self.name} holds no video")
        if self._log.joined_late:
            return FormatError(f"{self.name} has no key frame to start from")
        return FormatError(f"{self._inlet.refusal}; {self._quote(error or 'no frames')}")


def _siting(decoded: Stamp) -> Siting:
    """ffmpeg drops the tag when it converts, but moves chroma only along an axis that it subsamples."""
    if decoded.siting in ("left", "topleft") and re.search("42[02]|411|nv|p[02]1|yuyv|uyvy", decoded.layout):
        return "topleft" if decoded.siting == "topleft" and "420" in decoded.layout else "left"
    return "center"


def _packet_times(inlet: Inlet) -> list[float]:
    """When the first frames are shown. Nothing is decoded, so it is quick."""
    listing = ["-map", "0:V:0", "-c", "copy", "-frames:v", str(_SCANNED_PACKETS), "-f", "framecrc", "pipe:1"]
    ffmpeg = inlet.start([], listing)
    assert ffmpeg.process.stdout
    try:
        with ffmpeg.process.stdout as pipe:
            text = pipe.read().decode(errors="replace")
    finally:
        ffmpeg.kill()
    base = re.search(r"^#tb 0: (\d+)/([1-9]\d*)", text, re.MULTILINE)
    stamps = [(int(pts), int(dts)) for dts, pts in re.findall(r"^0, *(-?\d+), *(-?\d+),", text, re.MULTILINE)]
    has_pts = all(pts > -(2**62) for pts, _ in stamps)
    return [(pts if has_pts else dts) * int(base[1]) / int(base[2]) for pts, dts in stamps] if base else []
