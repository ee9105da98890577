"""hvqvideo send"""

import time
from argparse import Namespace
from fractions import Fraction
from itertools import islice

from hvqvideo.api.sender import Sender, warm_encoder
from hvqvideo.cli import messages
from hvqvideo.cli.coding import encoder_options, read_input
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.cli.progress import Progress
from hvqvideo.cli.psnr import PsnrMeter
from hvqvideo.errors import FormatError
from hvqvideo.link.stats import describe_repair
from hvqvideo.media.format import VideoFormat

_LINK_OPTIONS = "max_packet", "expect_loss", "fixed_rate", "key"


def run(arguments: Namespace) -> int:
    options = encoder_options(arguments) | {name: getattr(arguments, name) for name in _LINK_OPTIONS}
    meter, started, seconds = PsnrMeter(), None, 0.0
    warm_encoder()  # before a camera is opened, whose frames would go stale meanwhile
    with (
        read_input(arguments) as video,
        Sender(
            arguments.address,
            video.fps,
            aspect=video.aspect,
            pace=not video.live,
            notify=messages.say,
            **options,
        ) as sender,
    ):
        progress = Progress(min(filter(None, (video.expected_frames, arguments.frames)), default=None))
        for frame in progress.count(interrupts.until_caught(islice(video, arguments.frames))):
            started = started or time.monotonic()
            seconds = time.monotonic() - started
            sender.send(frame)
            if arguments.psnr:
                shown = sender.decoded()
                meter.add((frame.y, frame.u, frame.v), (shown.y, shown.u, shown.v))
        if not progress.frames:
            raise FormatError(f"{arguments.input} has no frames")
    stats = sender.stats
    # The rate is by the clock, whatever frame rate the input claims.
    fps = (
        Fraction((progress.frames - 1) / seconds).limit_denominator(1000)
        if video.live and seconds > 1
        else None
    )
    summary = progress.summary("sent", VideoFormat(video.width, video.height, fps or video.fps), stats.bytes)
    quality = meter.summary() if arguments.psnr else ""
    messages.say(f"{summary}{quality}; {describe_repair(stats)}, {stats.skipped} frames skipped")
    return 0
