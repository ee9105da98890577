"""hvqvideo play"""

import os
from argparse import Namespace

from hvqvideo.api.video import open as open_video
from hvqvideo.cli import messages
from hvqvideo.media.show.player import KEYS, play, play_once


def run(arguments: Namespace) -> int:
    title = "standard input" if arguments.input == "-" else os.path.basename(arguments.input)
    with open_video(arguments.input) as video:
        if video.seekable:
            messages.say(KEYS)
            play(video, title, loop=arguments.loop)
            video.check()
        else:
            play_once(video, video, title)
    return 0
