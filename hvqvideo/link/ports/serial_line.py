"""A serial device, such as a telemetry radio. One that is unplugged is opened again when it comes back."""

import re
import threading
import time
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

import serial

from hvqvideo.errors import HvqError, UsageError
from hvqvideo.link.ports.port import POLL_SECONDS, Notify, Port
from hvqvideo.link.wire import cobs

_ADDRESS = re.compile(r"serial://([^?\0]+)\?baud=([1-9][0-9]{0,8})", re.IGNORECASE)
_DATA_SHARE = 0.8  # A start bit and a stop bit go with every eight.
_CLOCK_MARGIN = 0.97
_QUEUE_SECONDS, _LEAST_QUEUE_BYTES = 1.0, 1 << 12
_REOPEN_SECONDS, _WRITE_SECONDS = 0.25, 1.0


class SerialLine(Port):
    default_packet = 250  # One bad byte spoils a packet, so they are short.

    def __init__(self, url: str, notify: Notify) -> None:
        match = _ADDRESS.fullmatch(url)
        if not match:
            raise UsageError(f"{url!r} is not an address: write it like serial:///dev/ttyUSB0?baud=57600")
        self._name, self._baud = match[1], int(match[2])
        self.max_bitrate = _DATA_SHARE * _CLOCK_MARGIN * self._baud
        try:
            self._device: Any = self._open()
        except Exception as error:  # pyserial lets through errors of many kinds
            cause = getattr(error.__context__, "strerror", None) or error
            raise HvqError(f"cannot open {self._name}: {cause}") from error
        self._deframer = cobs.Deframer()
        self._outgoing: SimpleQueue[bytes] = SimpleQueue()
        self._queued = self._written = 0  # one for each thread to write
        self._give_up_time = float("inf")
        super().__init__(url, notify)
        self._writer = threading.Thread(target=self._write, daemon=True)
        self._writer.start()

    def overhead(self, max_packet: int) -> int:
        return cobs.framing_bytes(max_packet)

    def send(self, data: bytes, destination: Any = None) -> None:
        if self._queued - self._written > max(_QUEUE_SECONDS * self._baud / 10, _LEAST_QUEUE_BYTES):
            self._tell(f"packets to {self.url} are being lost: the line is too slow for them")
            return
        framed = cobs.frame(data)
        self._queued += len(framed)
        self._outgoing.put(framed)

    def close(self) -> None:
        self._give_up_time = time.monotonic() + 2 * _QUEUE_SECONDS
        self._outgoing.put(b"")
        self._writer.join()
        super().close()
        self._drop_device()

    def _open(self) -> Any:
        longest_packet_seconds = 10 * _LEAST_QUEUE_BYTES / self._baud
        timeout = max(_WRITE_SECONDS, longest_packet_seconds)
        return serial.Serial(self._name, self._baud, timeout=POLL_SECONDS, write_timeout=timeout)

    def _drop_device(self) -> None:
        device, self._device = self._device, None
        with suppress(Exception):
            device.close()

    def _read(self) -> list[tuple[bytes, Any]]:
        try:
            device = self._device = self._device or self._open()
            data = device.read(device.in_waiting or 1)
        except Exception:
            self._tell(f"{self._name} has gone: it will be opened again when it comes back")
            self._drop_device()
            self._closing.wait(_REOPEN_SECONDS)
            return []
        return [(packet, None) for packet in self._deframer.feed(data)]

    def _write(self) -> None:
        while (data := self._outgoing.get()) and time.monotonic() < self._give_up_time:
            with suppress(Exception):  # The reader finds out if the device has gone.
                self._device.write(data)
            self._written += len(data)
