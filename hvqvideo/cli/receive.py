"""hvqvideo receive"""

from argparse import Namespace
from contextlib import closing

from hvqvideo.checks import real_number
from hvqvideo.link.udp import Listener

_MAX_TIMEOUT = 10**9


def run(arguments: Namespace) -> int:
    if arguments.timeout is not None:
        real_number("--timeout", arguments.timeout, 0, _MAX_TIMEOUT)
    with closing(Listener(arguments.address)) as listener:
        # Imported only now, so that what arrives while Numba loads is kept.
        from hvqvideo.cli.reception import Reception

        Reception(listener, arguments).run()
    return 0
