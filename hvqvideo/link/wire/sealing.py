"""Envelopes for a link with a key: ChaCha20-Poly1305, under a key derived afresh for each run of each end.

A run's name is its start time and random bytes, and its nonces count from 0, so none repeats under one key.
"""

import os
import time
from typing import NamedTuple

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import ChaCha20Poly1305
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF

from hvqvideo.link.wire.envelope import (
    CHECK_BYTES,
    NUMBERS,
    REPORT,
    SEALED,
    Message,
    ReceiverEnvelopes,
    SenderEnvelopes,
    checked,
    with_checksum,
)

_TIME_BYTES, _NAME_BYTES, _COUNTER_BYTES, _NONCE_BYTES, _TAG_BYTES = 6, 12, 5, 12, 16
_HEAD_BYTES = 1 + _NAME_BYTES + _COUNTER_BYTES
_OVERHEAD = _HEAD_BYTES + 1 + _TAG_BYTES + CHECK_BYTES
_VIDEO_PURPOSE, _REPORT_PURPOSE = b"hvqvideo 2 video", b"hvqvideo 2 report"
_REPLAY_WINDOW = 4096
_REMEMBERED_RUNS = 4096
_OLDER_RUN_SILENCE = 15.0
"""A run that started earlier is a replay, unless the sender's clock went back. It must wait this long."""


def _new_name() -> bytes:
    """Names sort by when they were made."""
    milliseconds = (time.time_ns() // 10**6) % (1 << (8 * _TIME_BYTES))
    return milliseconds.to_bytes(_TIME_BYTES, "big") + os.urandom(_NAME_BYTES - _TIME_BYTES)


class _Run:
    def __init__(self, key: bytes, purpose: bytes, name: bytes) -> None:
        self.name = name
        self.cipher = ChaCha20Poly1305(HKDF(SHA256(), 32, name, purpose).derive(key))
        self.newest = -1
        self._seen = 0  # bit n is for the counter n before the newest
        self._process = os.getpid()

    @property
    def is_inherited(self) -> bool:
        """After a fork, parent and child would use the same nonces."""
        return self._process != os.getpid()

    def seal(self, counter: int, lead: int, body: bytes) -> bytes:
        head = bytes([SEALED]) + self.name + counter.to_bytes(_COUNTER_BYTES, "little")
        nonce = counter.to_bytes(_NONCE_BYTES, "little")
        return with_checksum(head + self.cipher.encrypt(nonce, bytes([lead]) + body, head))

    def is_new(self, counter: int) -> bool:
        """True only once for each counter."""
        if counter > self.newest:
            shift, self.newest = min(counter - self.newest, _REPLAY_WINDOW), counter
            self._seen = (self._seen << shift) & ((1 << _REPLAY_WINDOW) - 1)
        age = self.newest - counter
        if age >= _REPLAY_WINDOW or (self._seen >> age) & 1:
            return False
        self._seen |= 1 << age
        return True


class _Opened(NamedTuple):
    run: _Run
    counter: int
    content: bytes

    def message(self) -> Message | None:
        """None for a replay."""
        run, counter, content = self
        if not run.is_new(counter):
            return None
        stream = int.from_bytes(run.name, "big")
        return Message(content[0], stream, counter % NUMBERS, content[1:], counter == run.newest)


class _Opener:
    """Only authentic runs are remembered, so a forger cannot push one out."""

    def __init__(self, key: bytes, purpose: bytes) -> None:
        self._key, self._purpose = key, purpose
        self._runs: dict[bytes, _Run] = {}

    def open(self, data: bytes) -> _Opened | None:
        if len(data) < _OVERHEAD - CHECK_BYTES:
            return None
        head = data[:_HEAD_BYTES]
        name, counter = head[1:-_COUNTER_BYTES], int.from_bytes(head[-_COUNTER_BYTES:], "little")
        run = self._runs.get(name) or _Run(self._key, self._purpose, name)
        try:
            content = run.cipher.decrypt(counter.to_bytes(_NONCE_BYTES, "little"), data[_HEAD_BYTES:], head)
        except InvalidTag:
            return None
        self._runs.pop(name, None)
        self._runs[name] = run
        if len(self._runs) > _REMEMBERED_RUNS:
            del self._runs[next(iter(self._runs))]
        return _Opened(run, counter, content)


class SealedSenderEnvelopes(SenderEnvelopes):
    overhead = _OVERHEAD

    def __init__(self, key: bytes) -> None:
        self._key = key
        self._start_run()

    def wrap(self, lead: int, serial: int, body: bytes) -> bytes:
        if self._run.is_inherited:
            self._start_run()
        return self._run.seal(serial, lead, body)

    def open_report(self, datagram: bytes) -> Message | None:
        opened = self._reports.open(checked(datagram) or b"")
        message = opened.message() if opened else None
        return message if message and message.lead == REPORT else None

    def _start_run(self) -> None:
        self._run = _Run(self._key, _VIDEO_PURPOSE, _new_name())
        self._reports = _Opener(self._key, _REPORT_PURPOSE + self._run.name)


class SealedReceiverEnvelopes(ReceiverEnvelopes):
    """Lets through one run at a time, and each of its messages once."""

    overhead = _OVERHEAD

    def __init__(self, key: bytes) -> None:
        self._key = key
        self._video = _Opener(key, _VIDEO_PURPOSE)
        self._followed, self._heard = b"", 0.0
        self._reporting: tuple[int, _Run] | None = None

    def open(self, datagram: bytes, now: float | None) -> Message | None:
        data = checked(datagram)
        if data is None:
            return None
        if data[0] != SEALED:
            self.refusal = "the video is not encrypted: give the sender the receiver's key"
        elif not (opened := self._video.open(data)):
            self.refusal = "wrong key: the video was encrypted with another, or was forged"
        elif opened.run.name < self._followed and (now is None or now < self._heard + _OLDER_RUN_SILENCE):
            self.refusal = (
                "it started before the current one: it is a replay, or the sender's clock went back"
            )
        elif message := opened.message():
            self._followed, self._heard = opened.run.name, now or 0
            return message
        return None

    def wrap_report(self, stream: int, serial: int, body: bytes) -> bytes:
        """`serial` is the nonce, and must only ever rise."""
        if not self._reporting or self._reporting[0] != stream or self._reporting[1].is_inherited:
            purpose = _REPORT_PURPOSE + stream.to_bytes(_NAME_BYTES, "big")
            self._reporting = stream, _Run(self._key, purpose, _new_name())
        return self._reporting[1].seal(serial, REPORT, body)
