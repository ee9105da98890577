"""hvqvideo decode"""

from argparse import Namespace

from hvqvideo.api.video import open as open_video
from hvqvideo.api.writer import Writer
from hvqvideo.cli import messages
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.cli.progress import Progress
from hvqvideo.media.format import VideoFormat
from hvqvideo.media.write.choose import kind_of, open_sink


def run(arguments: Namespace) -> int:
    start, count = arguments.start, arguments.frames
    with open_video(arguments.input, threads=arguments.threads) as video:
        left = max((video.expected_frames or 0) - start, 0)
        progress = Progress(min(filter(None, (count, left)), default=None))
        with Writer(
            arguments.output,
            video.fps,
            aspect=video.aspect,
            kind=kind_of(arguments.output),
            first_number=start,
            inputs=[arguments.input],
            notify=messages.say,
        ) as writer:
            for frame in progress.count(interrupts.until_caught(video.frames(start, count, messages.say))):
                writer.write(frame)
        if not progress.frames:  # A Writer learns its format from a frame.
            open_sink(
                arguments.output, VideoFormat(video.width, video.height, video.fps, video.aspect)
            ).close()
    messages.say(progress.summary("decoded", video, video.coded_bytes))
    return 0
