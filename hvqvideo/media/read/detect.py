"""The one way in: tell what an input is and open it."""

import os
import re
from fractions import Fraction

from hvqvideo.errors import FormatError, UsageError
from hvqvideo.media.format import DEFAULT_FPS, RateLike, Size, VideoFormat, parse_rate, parse_size
from hvqvideo.media.read.camera import CameraSource
from hvqvideo.media.read.convert import Resized, Retimed
from hvqvideo.media.read.ffmpeg import FfmpegSource
from hvqvideo.media.read.file import InputFile
from hvqvideo.media.read.raw import RawSource
from hvqvideo.media.read.source import Notify, Source, ignore
from hvqvideo.media.read.y4m import Y4mSource
from hvqvideo.media.y4m_header import MAGIC

_RAW_EXTENSIONS = (".yuv", ".i420", ".iyuv", ".raw")
# On a pipe, a size means raw video unless one of these shows otherwise: Matroska, MP4, AVI, GIF, PNG, JPEG,
# FLV, Ogg, NUT, IVF, MPEG-TS, MPEG-PS and H.264 or H.265.
_SIGNATURE = re.compile(
    rb"\x1aE\xdf\xa3|....ftyp|RIFF|GIF8[79]a|\x89PNG|\xff\xd8\xff|FLV\x01|OggS|nut/mult|DKIF"
    rb"|G@[\x00\x11][\x10-\x1f]\x00|\x00\x00\x01\xba|\x00\x00\x00\x01[\x09\x27\x40\x46\x67]",
    re.DOTALL,
)


def open_source(
    name: str | os.PathLike[str],
    *,
    size: str | Size | None = None,
    fps: RateLike | None = None,
    notify: Notify = ignore,
) -> Source:
    """Open a file, "-" for standard input, or "camera:N".

    `size` and `fps` describe input that does not know its own, and convert input that does.
    `notify` is given one line for each thing the user should know, such as that sound is dropped.
    """
    wanted_size = None if size is None else parse_size(size)
    wanted_fps = None if fps is None else parse_rate(fps)
    source = _open(name, wanted_size, wanted_fps, notify)
    if wanted_fps and wanted_fps != source.format.fps:
        source = Retimed(source, wanted_fps)
    if wanted_size and wanted_size != (source.format.width, source.format.height):
        source = Resized(source, wanted_size)
    return source


def _open(name: str | os.PathLike[str], size: Size | None, fps: Fraction | None, notify: Notify) -> Source:
    path = os.fspath(name)
    if not os.path.lexists(path):
        if camera := re.fullmatch(r"camera:(\d{1,4})", path):
            return CameraSource(int(camera[1]), size, fps)
        if path.startswith("camera:"):
            raise UsageError(f"{path} is not a file, and a camera is named by its number, as in camera:0")
    file = InputFile.open(name)
    try:
        return _open_file(file, os.path.splitext(path)[1].lower(), size, fps, notify)
    except BaseException:
        file.close()
        raise


def _open_file(
    file: InputFile, extension: str, size: Size | None, fps: Fraction | None, notify: Notify
) -> Source:
    start = file.peek(len(MAGIC))
    if not start:
        raise FormatError(f"{file.name} is empty")
    if start == MAGIC:
        return Y4mSource(file, notify, fps)
    if extension in _RAW_EXTENSIONS or (size and not extension and not _SIGNATURE.match(start)):
        if size is None:
            raise UsageError(
                f"{file.name} is raw video, which does not know its size: give one, as in --size 352x288"
            )
        if fps is None:
            notify(f"{file.name} is raw video: assuming {DEFAULT_FPS} fps")
        return RawSource(file, VideoFormat(*size, fps or DEFAULT_FPS))
    try:
        return FfmpegSource(file, notify, size, fps)
    except FormatError as error:
        if extension == ".y4m":
            raise FormatError(f"{file.name} is not Y4M: it does not start with YUV4MPEG2") from error
        raise
