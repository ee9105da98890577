"""hvqvideo play"""

import os
import time
from argparse import Namespace
from contextlib import closing

from hvqvideo.cli import messages
from hvqvideo.container.playback import Playback
from hvqvideo.container.reader import FileReader
from hvqvideo.media.show.player import KEYS, play
from hvqvideo.media.show.window import QUIT, Window

_LONGEST_WAIT = 0.05


def run(arguments: Namespace) -> int:
    with closing(FileReader(arguments.input)) as reader:
        playback, title = Playback(reader, None), os.path.basename(reader.name)
        if reader.size is None:
            _play_pipe(playback, title)
        else:
            messages.say(KEYS)
            play(playback, title, loop=arguments.loop)
            reader.check()
    return 0


def _play_pipe(playback: Playback, title: str) -> None:
    """A pipe allows no seeking, so only the keys that quit work."""
    interval, origin = float(1 / playback.format.fps), None
    with Window(title, playback.format) as window:
        for number, frame in enumerate(playback.frames()):
            origin = origin or time.monotonic()
            due = origin + number * interval
            while (wait := due - time.monotonic()) > 0:
                if window.poll(min(wait, _LONGEST_WAIT)) == QUIT:
                    return
            if window.show_unless_behind(frame, behind=-wait > interval) == QUIT:
                return
