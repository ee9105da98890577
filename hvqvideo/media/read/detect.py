"""The one way in: tell what an input is and open it."""

import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from hvqvideo.checks import flag, one_of
from hvqvideo.errors import FormatError, UsageError
from hvqvideo.media.format import MATRICES, Matrix, RateLike, Size, VideoFormat, parse_rate, parse_size
from hvqvideo.media.read.ahead import ReadAhead
from hvqvideo.media.read.camera import CameraSource, camera_index
from hvqvideo.media.read.convert import Reformatted, Regular, Retimed
from hvqvideo.media.read.ffmpeg import FfmpegSource
from hvqvideo.media.read.file import InputFile
from hvqvideo.media.read.image_names import image_names
from hvqvideo.media.read.inlets import FileInlet, PipeInlet
from hvqvideo.media.read.raw import RawSource
from hvqvideo.media.read.sniff import Start, find_start, looks_compressed
from hvqvideo.media.read.source import Notify, Request, Source, ignore
from hvqvideo.media.read.y4m import Y4mSource
from hvqvideo.media.urls import is_url, without_passwords
from hvqvideo.media.y4m_header import MAGIC

OpenOwn = Callable[[InputFile], Source | None]

_RAW_EXTENSIONS = (".yuv", ".i420", ".iyuv", ".raw")
_STREAM_EXTENSIONS = re.compile(r"|\.(h?26[45]|avc|hevc|mp?jpe?g|m2?ts|ts|m[24]v|mpe?g|bin|dat)")
_TIFF = re.compile(rb"II[*+]\x00|MM\x00[*+]")


def open_source(
    name: str | os.PathLike[str],
    *,
    size: str | Size | None = None,
    fps: RateLike | None = None,
    matrix: Matrix | None = None,
    full_range: bool | None = None,
    newest: bool | None = None,
    notify: Notify = ignore,
    open_own: OpenOwn = lambda file: None,
) -> Source:
    """Open a file, "-" for standard input, a camera, a URL or a sequence of images. See `Request`.

    `open_own` is offered each file first, for the formats of the layers above this one.
    """
    if matrix is not None:
        one_of("matrix", matrix, MATRICES)
    request = Request(
        None if size is None else parse_size(size),
        None if fps is None else parse_rate(fps),
        matrix,
        None if full_range is None else flag("full_range", full_range),
        None if newest is None else flag("newest", newest),
        notify,
    )
    source = _open(os.fspath(name), request, open_own)
    files, expected_frames = source.files, source.expected_frames
    source = _in_time(source, request)
    format = replace(
        source.format,
        matrix=matrix or source.format.matrix,
        full_range=source.format.full_range if full_range is None else full_range,
    )
    if format != source.format or request.size not in (None, (format.width, format.height)):
        source = Reformatted(source, format, request.size)
    source.files = files or [os.fspath(name)]
    source.expected_frames = (
        source.frame_count or round((source.duration or 0) * format.fps) or expected_frames
    )
    return source


def _in_time(source: Source, request: Request) -> Source:
    """At a constant rate that is true, and is the one wanted."""
    is_still = source.is_still
    if source.runs_on or (source.live and request.newest) or (source.timed and not source.rate_is_checked):
        source = ReadAhead(source, request)
    if request.fps and (not source.has_rate or (source.timed and request.fps > source.format.fps)):
        source.format = replace(source.format, fps=request.fps)
    elif not source.has_rate and not is_still:
        request.notify(f"{source.name} states no frame rate: assuming {source.format.fps} fps")
    if source.timed:
        source = Regular(source, request.notify)
    return Retimed(source, request.fps) if request.fps and request.fps != source.format.fps else source


def _open(path: str, request: Request, open_own: OpenOwn) -> Source:
    if not os.path.lexists(path):
        if is_url(path):
            from hvqvideo.media.read.network import open_url

            return open_url(path, request, partial(_open_file, path="", open_own=open_own))
        if re.match(r"[a-zA-Z][a-zA-Z0-9+]+://", path):
            raise UsageError(f"cannot read {without_passwords(path)}: a URL must be rtsp, http or https")
    if (index := camera_index(path)) is not None:
        return CameraSource(index, request)
    if names := image_names(path):
        return _open_images(path, names, request)
    return _open_file(InputFile.open(path), request, path, open_own)


def _open_images(name: str, images: list[str] | list[bytes], request: Request) -> Source:
    from hvqvideo.media.read.images import ImageSource

    def open_other(path: str, request: Request) -> Source:
        return _open_file(InputFile.open(path), request, path, lambda file: None, pages=False)

    return ImageSource(name, images, request, open_other)


def _open_file(file: InputFile, request: Request, path: str, open_own: OpenOwn, pages: bool = True) -> Source:
    """The file is closed with the source, or at once if that fails."""
    try:
        start = file.peek(len(MAGIC))
        if not start:
            raise FormatError(f"{file.name} is empty")
        if start == MAGIC:
            return Y4mSource(file, request.notify)
        if _extension(path) in _RAW_EXTENSIONS:
            return _open_raw(file, request)
        if source := open_own(file) or (pages and _TIFF.match(start) and _open_pages(file, request, path)):
            return source
        return _open_unknown(file, request, path)
    except BaseException:
        file.close()
        raise


def _open_raw(file: InputFile, request: Request) -> Source:
    if request.size is None:
        raise UsageError(
            f"{file.name} is raw video, which does not know its size: give one, as in --size 352x288"
        )
    return RawSource(file, request.size)


def _open_pages(file: InputFile, request: Request, path: str) -> Source | None:
    from hvqvideo.media.read.images import has_pages

    data = file.peek_all() if path == "-" or file.remaining() is None else None
    if not has_pages(data or path):
        return None
    file.close()
    return _open_images(file.name, [data] if data else [path], request)


def _open_unknown(file: InputFile, request: Request, path: str) -> Source:
    extension, is_pipe = _extension(path), file.remaining() is None
    may_be_raw = request.size is not None and not extension
    start: Start | None = Start(None)
    if is_pipe or _STREAM_EXTENSIONS.fullmatch(extension):
        frame_bytes = VideoFormat(*request.size).frame_bytes if request.size and may_be_raw else 0
        start = find_start(file, frame_bytes, prompt=is_pipe and bool(request.newest))
    if start is None and may_be_raw:
        if looks_compressed(file.peek_arrived()):
            request.notify(f"{file.name} looks like noise or compressed data, but is taken for raw video")
        return _open_raw(file, request)
    demuxer, late = start or Start(None)
    try:
        return FfmpegSource(PipeInlet(file, demuxer) if is_pipe else FileInlet(file, demuxer), request, late)
    except FormatError as error:
        if extension == ".y4m":
            raise FormatError(f"{file.name} is not Y4M: it does not start with YUV4MPEG2") from error
        if not is_pipe and re.fullmatch(r"\.[a-z0-9]{1,8}", extension):
            for inlet in FileInlet.by_name(file, path):
                with suppress(FormatError):
                    return FfmpegSource(inlet, request)
        raise


def _extension(path: str) -> str:
    return os.path.splitext(path)[1].lower()
