"""The command line: argument parsing and messages. A command imports what it needs only when it runs."""

from hvqvideo.cli.program import main

__all__ = ["main"]
