"""hvqvideo send"""

import time
from argparse import Namespace
from contextlib import closing

from hvqvideo.api.sending import paced, warm_encoder
from hvqvideo.cli import messages
from hvqvideo.cli.coding import Coder, chosen_frames, expected_frames, open_input, plan_for
from hvqvideo.cli.interrupts import interrupts
from hvqvideo.cli.progress import Progress
from hvqvideo.errors import FormatError
from hvqvideo.link.codebooks import link_description
from hvqvideo.link.packet import Packer
from hvqvideo.link.udp import Sender
from hvqvideo.media.format import VideoFormat

_END_MARKS = 3  # Any one of them lets the receiver count the last frames, if those were lost.


def run(arguments: Namespace) -> int:
    with closing(Sender(arguments.address, messages.say)) as sender:
        warm_encoder()  # before a camera is opened, whose frames would go stale meanwhile
        with open_input(arguments) as source:
            plan = plan_for(source, arguments, packets=True, max_packet=arguments.max_packet)
            coder, packer = Coder(plan, arguments.psnr), Packer(link_description(plan.format, plan.codebook))
            frames, progress = chosen_frames(source, arguments), Progress(expected_frames(source, arguments))
            coded = coder.units(frames if source.live else paced(frames, plan.format.fps))
            for units in progress.count(interrupts.until_caught(coded)):
                for packet in packer.frame(units):
                    sender.send(packet)
        if not progress.frames:
            raise FormatError(f"{arguments.input} has no frames")
        messages.say(progress.summary("sent", plan.format, sender.sent_bytes) + coder.quality())
        _mark_end(sender, packer, plan.format)
    return 0


def _mark_end(sender: Sender, packer: Packer, format: VideoFormat) -> None:
    """Each mark takes the place of one more frame, so the cap holds for them too."""
    for _ in range(_END_MARKS):
        time.sleep(min(float(1 / format.fps), 1))
        sender.send(packer.end())
