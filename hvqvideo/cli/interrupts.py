"""Ctrl-C, held off while a frame is being written so that the output stays valid."""

import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any, TypeVar

Item = TypeVar("Item")


class Interrupts:
    def __init__(self) -> None:
        self.caught = self._held = False
        self._previous: Any = None

    def __enter__(self) -> None:
        self.caught = self._held = False
        if threading.current_thread() is threading.main_thread():
            self._previous = signal.signal(signal.SIGINT, self._handle)

    def __exit__(self, *exception: object) -> None:
        if self._previous is not None:
            signal.signal(signal.SIGINT, self._previous)
            self._previous = None

    def until_caught(self, items: Iterable[Item], hold_first: bool = True) -> Iterator[Item]:
        """End the items at Ctrl-C, but let the caller finish with those it has. A second one does not wait.

        With no item given yet there is nothing worth finishing, and KeyboardInterrupt is raised.
        Without `hold_first` that is so until the first is done, which may have to wait for the compiler.
        """
        started = False
        try:
            for item in items:
                self._held, started = started or hold_first, True
                yield item
                self._held = False
                if self.caught:
                    break
        except KeyboardInterrupt:
            if not started:
                raise
        finally:
            self._held = True

    @contextmanager
    def ignored(self) -> Iterator[None]:
        """Processes started meanwhile ignore Ctrl-C for good, and so wait for this one to stop them."""
        if self._previous is None:
            yield
            return
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, self._handle)

    def _handle(self, number: int, frame: FrameType | None) -> None:
        repeated, self.caught = self.caught, True
        if repeated or not self._held:
            raise KeyboardInterrupt


interrupts = Interrupts()
