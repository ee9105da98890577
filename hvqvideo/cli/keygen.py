"""hvqvideo keygen"""

from argparse import Namespace

from hvqvideo.cli import messages
from hvqvideo.link.wire.keys import write_key


def run(arguments: Namespace) -> int:
    write_key(arguments.file)
    messages.say(
        f"wrote {arguments.file}: copy it to both ends by a safe way, and give it to each with --key"
    )
    return 0
