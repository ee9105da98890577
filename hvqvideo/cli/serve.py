"""hvqvideo serve"""

import os
import time
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack, closing
from functools import partial
from urllib.parse import urlsplit

from hvqvideo.cli import messages
from hvqvideo.cli.arguments.browser import add_serve
from hvqvideo.errors import UsageError
from hvqvideo.link.ports.choose import is_link
from hvqvideo.media.format import Size, parse_size
from hvqvideo.media.urls import is_url
from hvqvideo.web.server.live import LiveVideo
from hvqvideo.web.server.server import Attend, Server
from hvqvideo.web.server.stored import StoredVideo, is_stored_video

_FOR_EVERY_INPUT = {"input", "listen", "max_size"}
_FOR_LINKS = {"key", "one_way"}


def run(arguments: Namespace) -> int:
    name = arguments.input
    show = _show_link if is_link(name) else _show_file if is_stored_video(name) else _show_encoded
    max_size = None if arguments.max_size is None else parse_size(arguments.max_size)
    # The server stops first, as its thread uses the input.
    with ExitStack() as inputs, closing(Server(arguments.listen, messages.say)) as server:
        show(arguments, max_size, server, inputs)
    return 0


def _show_file(arguments: Namespace, max_size: Size | None, server: Server, inputs: ExitStack) -> None:
    _refuse(_given(arguments), "an .hvq file, which is served as it is")
    video = inputs.enter_context(closing(StoredVideo(arguments.input, max_size)))
    _start(server, video.attend)
    while True:
        time.sleep(1)


def _show_link(arguments: Namespace, max_size: Size | None, server: Server, inputs: ExitStack) -> None:
    from hvqvideo.web.server.feeds import LinkFeed

    options = {name: getattr(arguments, name) for name in (*_FOR_LINKS, "codebook")}
    _refuse(_given(arguments) - options.keys(), "a link, whose video is passed on as it is")
    feed = inputs.enter_context(closing(LinkFeed(arguments.input, max_size, messages.say, **options)))
    messages.say(f"listening on {feed.link}")
    live = LiveVideo(server, feed.link, feed.renew)
    _start(server, live.attend)
    feed.run(live)


def _show_encoded(arguments: Namespace, max_size: Size | None, server: Server, inputs: ExitStack) -> None:
    from hvqvideo.cli.coding import encoder_options, read_input
    from hvqvideo.web.server.feeds import EncodingFeed

    _refuse(_given(arguments) & _FOR_LINKS, "an input that is not a link")
    read = partial(read_input, arguments, notify=messages.say_once)  # A file is read many times.
    feed = EncodingFeed(read, max_size, encoder_options(arguments))
    inputs.enter_context(closing(feed))
    live = LiveVideo(server, _title(arguments.input), feed.renew)
    _start(server, live.attend)
    feed.run(live, arguments.input, arguments.frames)


def _start(server: Server, attend: Attend) -> None:
    server.start(attend)
    access = server.access
    if not access.is_local:
        messages.say("anyone who has this URL can watch, and the video is not encrypted")
    if access.is_everywhere:
        messages.say("any address of this machine will do in place of its name")
    messages.say("open this in a browser; Ctrl-C stops the server")
    print(access.url, flush=True)


def _title(name: str) -> str:
    """Viewers are told no folder, and no part of a URL that could hold a password."""
    if is_url(name):
        return urlsplit(name).scheme.upper() + " stream"
    return "standard input" if name == "-" else os.path.basename(os.path.normpath(name))


def _given(arguments: Namespace) -> set[str]:
    """The options that were set, of those that suit only some inputs."""
    parser = ArgumentParser()
    add_serve(parser)
    defaults = vars(parser.parse_args(["IN"]))
    return {name for name, value in defaults.items() if getattr(arguments, name) != value} - _FOR_EVERY_INPUT


def _refuse(options: set[str], kind: str) -> None:
    if options:
        flag = min(options).replace("_", "-").replace("deblock", "no-deblock")
        raise UsageError(f"--{flag} does not apply to {kind}")
