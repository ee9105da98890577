"""A pair of serial radios."""

import os
import random
import select
import threading
from contextlib import suppress


class Radios:
    """Two pseudo-terminals, joined by a line that flips and drops bytes."""

    def __init__(self, folder, error_rate):
        import tty

        self.links, self.carried, self._ends = [], 0, []
        for name in "near", "far":
            master, slave = os.openpty()
            tty.setraw(slave)
            os.set_blocking(master, False)
            (folder / name).unlink(missing_ok=True)
            (folder / name).symlink_to(os.ttyname(slave))
            self.links.append(f"serial://{folder / name}?baud=115200")
            self._ends.append((master, slave))
        self._error_rate, self._is_plugged_in = error_rate, True
        self._thread = threading.Thread(target=self._carry)
        self._thread.start()

    def close(self):
        self._is_plugged_in = False
        self._thread.join()
        for descriptor in (each for end in self._ends for each in end):
            os.close(descriptor)

    def _carry(self):
        rng, (near, far) = random.Random(1), (master for master, _ in self._ends)
        while self._is_plugged_in:
            for source in select.select([near, far], [], [], 0.02)[0]:
                data = os.read(source, 4096)
                self.carried += len(data) * (source == near)
                kept = (byte for byte in data if rng.random() >= self._error_rate)
                noisy = bytes(byte ^ (16 * (rng.random() < self._error_rate)) for byte in kept)
                with suppress(BlockingIOError):
                    os.write(far if source == near else near, noisy)
