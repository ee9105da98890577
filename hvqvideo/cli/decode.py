"""hvqvideo decode"""

from argparse import Namespace
from contextlib import closing

from hvqvideo.checks import thread_count
from hvqvideo.cli import messages
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.cli.progress import Progress
from hvqvideo.container.playback import Playback
from hvqvideo.container.reader import FileReader
from hvqvideo.media.write.choose import open_sink


def run(arguments: Namespace) -> int:
    start, count, threads = arguments.start, arguments.frames, thread_count(arguments.threads)
    with closing(FileReader(arguments.input)) as reader:
        playback, index = Playback(reader, threads), reader.stored_index
        expected = min(filter(None, (count, index and max(index.frame_count - start, 0))), default=None)
        progress = Progress(expected)
        with open_sink(
            arguments.output,
            playback.format,
            inputs=[arguments.input],
            first_number=start,
            frame_count=expected,
            notify=messages.say,
        ) as sink:
            for frame in progress.count(interrupts.until_caught(playback.frames(start, count, messages.say))):
                sink.write(frame)
    messages.say(progress.summary("decoded", playback.format, playback.coded_bytes))
    return 0
