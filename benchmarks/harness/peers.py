"""The other codecs, from imageio-ffmpeg's binary on one thread."""

import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from harness.clips import Clip
from harness.script import BenchmarkError
from hvqvideo.media.ffmpeg import executable

Command = Sequence[object]


def ffmpeg_command(*arguments: object) -> Command:
    return [executable(), "-v", "error", "-nostdin", "-y", "-filter_threads", 1, "-threads", 1, *arguments]


def execute(command: Command, stdout: int = subprocess.PIPE) -> subprocess.CompletedProcess[str]:
    words = list(map(str, command))
    result = subprocess.run(words, stdout=stdout, stderr=subprocess.PIPE, text=True, errors="replace")
    if result.returncode:
        raise BenchmarkError(f"{' '.join(words)} failed: {result.stderr.strip()[-500:]}")
    return result


@dataclass(frozen=True)
class Peer:
    options: str
    container: str
    quantiser: str = "-q:v"
    """The options for a constant quality, up to its number."""
    steps: tuple[int, ...] = (3, 5, 8, 12, 20, 31)
    pixel_format: str = "yuv420p"
    range: str = "tv"
    """Clips are labelled with the range that the codec expects, so that ffmpeg finds nothing to convert."""

    def encode_command(self, clip: Clip, stream: Path, *rate: object) -> Command:
        source = "-i", clip.path, "-vf", f"setparams=range={self.range}", "-pix_fmt", self.pixel_format
        return ffmpeg_command(
            *source, "-threads", 1, *self.options.split(), *rate, "-f", self.container, stream
        )

    def decode_command(self, stream: Path, output: Path | str) -> Command:
        # Asking MJPEG's decoder for yuv420p, which it as good as gives, would convert the range.
        conversion = ("-pix_fmt", "yuv420p") if self.pixel_format != "yuv420p" else ()
        source = "-f", self.container, "-i", stream
        target = "-threads", 1, "-f", "yuv4mpegpipe", output
        return ffmpeg_command(*source, "-fps_mode", "passthrough", *conversion, *target)

    def frame_sizes(self, stream: Path) -> list[int]:
        """In bytes, without any container's."""
        listing = execute(
            ffmpeg_command("-f", self.container, "-i", stream, "-c", "copy", "-f", "framecrc", "-")
        )
        return [int(row[4]) for row in listed_frames(listing.stdout)]


def listed_frames(listing: str) -> list[list[str]]:
    """The rows of ffmpeg's framecrc format: stream, dts, pts, duration, size and checksum."""
    return [line.split(",") for line in listing.splitlines() if not line.startswith("#")]


def _x264(preset: str) -> Peer:
    options = "-tune psnr,zerolatency -g 9999 -sc_threshold 0 -bsf:v filter_units=remove_types=6"
    quantiser = "-x264-params ipratio=2.6 -qp"  # Its key frame is then as much finer as ours is.
    return Peer(f"-c:v libx264 -preset {preset} {options}", "h264", quantiser, (25, 29, 33, 37, 41, 45))


def _real_time(codec: str) -> Peer:
    return Peer(f"-c:v {codec} -lag-in-frames 0 -g 9999", "ivf", "-b:v 0 -crf", (18, 28, 38, 47, 55, 62))


PEERS = {
    "av1-realtime": _real_time("libaom-av1 -usage realtime -cpu-used 8"),
    "vp9-realtime": _real_time("libvpx-vp9 -deadline realtime -cpu-used 7"),
    **{f"x264-{preset}": _x264(preset) for preset in ("ultrafast", "veryfast", "medium")},
    "mpeg4": Peer("-c:v mpeg4 -g 600", "m4v"),
    "svq1": Peer("-c:v svq1 -g 600", "avi", pixel_format="yuv410p"),
    "mjpeg": Peer("-c:v mjpeg -huffman optimal", "mjpeg", range="pc"),
    "h261": Peer("-c:v h261 -g 600", "h261"),
    "cinepak": Peer("-c:v cinepak -g 600", "avi", pixel_format="rgb24"),
}


def buffered_rate(bitrate: int, buffer_bits: float) -> Command:
    """A buffer of 0 is none. x264 counts in whole kbit, and would take a smaller one as none too."""
    limit = ("-maxrate", bitrate, "-bufsize", max(round(buffer_bits), 1000)) if buffer_bits else ()
    return "-b:v", bitrate, *limit


def vmaf(clip: Clip, decoded: Path) -> float:
    align = "settb=1,setpts=N,setparams=range=tv"
    graph = f"[0]{align}[decoded];[1]{align}[source];[decoded][source]libvmaf"
    log = execute(
        ffmpeg_command("-v", "info", "-i", decoded, "-i", clip.path, "-lavfi", graph, "-f", "null", "-")
    )
    if not (score := re.search(r"VMAF score: ([\d.]+)", log.stderr)):
        raise BenchmarkError(f"ffmpeg gave no VMAF score for {clip.name}")
    return float(score[1])
