"""A path with little room for a queue drops what is too much for it, and so looks like a lossy radio.

The two are told apart by trial: slowing down ends the one's losses, and does nothing for the other's.
"""

import math
from dataclasses import dataclass

_SPELL_SECONDS, _SPELL_PACKETS = 0.6, 60
_SUSPECT_LOSS, _HEAVY_LOSS = 0.06, 0.4
_OUTAGE_GAPS = 4
"""What is lost in a silence this many times longer than usual was lost to something else."""
_STANDING_QUEUE = 0.012
_SPELLS_BEFORE_TRIAL, _MOST_SPELLS_BEFORE_TRIAL = 16, 200
_MARGIN, _GROWTH = 0.92, 1.04
_SLOW_SPELLS, _MOST_DOUBLINGS = 5, 4
"""The limit creeps up for so many spells without loss. Then the path has changed, and each step doubles."""


@dataclass
class _Spell:
    delay: float = 0
    """It starts after this long, so that a change can take effect first."""
    seconds: float = 0
    packets: int = 0
    passed: int = 0
    received: int = 0
    least_queue: float = math.inf


class Policing:
    def __init__(self) -> None:
        self.limit = math.inf
        """In bytes a second."""
        self._patience = _SPELLS_BEFORE_TRIAL
        self._lossy_spells = self._clean_spells = 0
        self._loss_before_trial: float | None = None
        self._is_proven = False
        self._spell = _Spell()
        self._usual_gap = 0.05

    def hear(
        self, seconds: float, packets: int, passed: int, received: int, queue: float, round_trip: float
    ) -> None:
        spell = self._spell
        is_outage = seconds > _OUTAGE_GAPS * self._usual_gap
        self._usual_gap += (min(seconds, 2 * self._usual_gap) - self._usual_gap) / 8
        if is_outage:
            return
        if spell.delay > 0:
            spell.delay -= seconds
            return
        spell.seconds, spell.packets = spell.seconds + seconds, spell.packets + packets
        spell.passed, spell.received = spell.passed + passed, spell.received + received
        spell.least_queue = min(spell.least_queue, queue)
        # A thin link takes long to fill a spell, which one that has lost nothing need not wait for.
        is_clean = self._is_proven and self._loss_before_trial is None and spell.received >= spell.passed
        if spell.seconds >= _SPELL_SECONDS and (is_clean or spell.packets >= _SPELL_PACKETS):
            before = self.limit
            self._judge(1 - spell.received / spell.passed, spell.received / spell.seconds)
            self._spell = _Spell(round_trip if self.limit < before else 0)

    def _judge(self, loss: float, rate: float) -> None:
        if self._loss_before_trial is not None:
            self._is_proven, self._loss_before_trial = loss < self._loss_before_trial / 4, None
            self._lossy_spells = 0
            if not self._is_proven:
                self.limit, self._patience = math.inf, min(4 * self._patience, _MOST_SPELLS_BEFORE_TRIAL)
        elif loss < _SUSPECT_LOSS:
            self._lossy_spells, self._clean_spells = 0, self._clean_spells + 1
            self.limit *= _GROWTH ** (1 << min(max(self._clean_spells - _SLOW_SPELLS, 0), _MOST_DOUBLINGS))
            if self.limit > 4 * rate:
                self.limit, self._is_proven = math.inf, False
        else:
            self._lossy_spells, self._clean_spells = self._lossy_spells + 1, 0
            is_likely = loss > _HEAVY_LOSS or self._spell.least_queue > _STANDING_QUEUE
            if self._is_proven or self._lossy_spells >= self._patience // (
                _SPELLS_BEFORE_TRIAL if is_likely else 1
            ):
                self.limit, self._loss_before_trial = _MARGIN * rate, loss
