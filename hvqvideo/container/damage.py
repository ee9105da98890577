"""Naming damaged frames, in bounded memory."""

_MAX_RUNS = 32


class FrameList:
    """Frame numbers, added in rising order and shown as "frames 3, 7-9"."""

    def __init__(self) -> None:
        self.count = 0
        self._runs: list[list[int]] = []
        self._unlisted = self._last = 0

    def add(self, number: int) -> None:
        self.count, self._last = self.count + 1, number
        if self._runs and self._runs[-1][1] == number - 1:
            self._runs[-1][1] = number
        elif len(self._runs) < _MAX_RUNS:
            self._runs.append([number, number])
        else:
            self._unlisted += 1

    def __str__(self) -> str:
        runs = ", ".join(f"{first}-{last}" if last > first else str(first) for first, last in self._runs)
        more = f" and {self._unlisted} more up to {self._last}" if self._unlisted else ""
        return f"frame{'s' * (self.count > 1)} {runs}{more}"

    def labelled(self, label: str) -> list[str]:
        """One phrase for a list of faults, or none if there are no frames."""
        return [f"{self} {label}"] if self.count else []
