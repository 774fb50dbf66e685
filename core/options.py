"""How to solve. The defaults suit every size of problem."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from enum import IntEnum

from .errors import InputError
from .text import tr

PAPER_DETOUR_RATIO = 1.4


class Method(IntEnum):
    PRICE_GUIDED = 0
    PAPER = 1
    SHORTEST_PATHS = 2


@dataclass(frozen=True)
class PaperSettings:
    """The settings of the paper's annealing; no other method reads them."""

    initial_temperature: float | None = None  # None: hot enough to accept most uphill moves
    final_temperature: float = 0.0  # the run also ends once the energy stops moving
    statistical_steps: int = 30  # n in Eq. 37
    cooling_delta: float = 0.1  # δ
    cooling_factor: float = 0.97  # α
    chain_generated: float = 6.0  # a chain ends after this many neighbours, times |Ω|
    chain_accepted: float = 3.0  # or after this many accepted

    def __post_init__(self) -> None:
        _require_positive(self, "initial_temperature", "cooling_delta", "cooling_factor")
        _require_positive(self, "chain_generated", "chain_accepted")
        _require_not_negative(self, "final_temperature", "statistical_steps")
        if self.cooling_factor >= 1:
            text = tr("The cooling factor is {value}; it must be below 1.")
            raise InputError(text.format(value=self.cooling_factor))


@dataclass(frozen=True)
class Options:
    method: Method = Method.PRICE_GUIDED
    shortage: bool = False  # leave demand unserved, rather than overload an arc
    penalty: float = 600.0  # λ: the price of a tonne of overload on one arc
    detour_ratio: float | None = None  # ε; 0 for no limit; None for the method's own default
    relative_detour: bool = True  # Eq. 34 rather than Eq. 33
    seed: int = 0
    time_limit: float | None = None  # seconds
    target_gap: float | None = None  # a fraction; None to stop when more time would gain little
    threads: int | None = None  # None for every core
    paper: PaperSettings = field(default_factory=PaperSettings)

    def __post_init__(self) -> None:
        if self.method not in tuple(Method):
            raise InputError(f"The method is {self.method}; it must be 0, 1 or 2.")
        object.__setattr__(self, "method", Method(self.method))
        _require_not_negative(self, "penalty", "detour_ratio", "seed", "target_gap")
        _require_positive(self, "time_limit", "threads")
        if 0 < self.detour_limit < 1:
            text = tr("The detour ratio is {value}; it must be 1 or more, or 0 for no limit.")
            raise InputError(text.format(value=self.detour_ratio))

    @property
    def detour_limit(self) -> float:
        """The ratio in force; 0 for none."""
        if self.detour_ratio is None:
            return PAPER_DETOUR_RATIO if self.method == Method.PAPER else 0.0
        return self.detour_ratio


def _require_positive(owner: object, *names: str) -> None:
    for name in names:
        value = getattr(owner, name)
        if value is not None and not 0 < value < math.inf:
            raise _wrong(name, value, tr("The {setting} is {value}; it must be a number above 0."))


def _require_not_negative(owner: object, *names: str) -> None:
    for name in names:
        value = getattr(owner, name)
        if value is not None and not 0 <= value < math.inf:
            text = tr("The {setting} is {value}; it must be a number, 0 or more.")
            raise _wrong(name, value, text)


def _wrong(name: str, value: float, text: str) -> InputError:
    words = {  # the dialog itself keeps the other settings in range
        "initial_temperature": tr("initial temperature"),
        "cooling_delta": tr("cooling delta"),
        "cooling_factor": tr("cooling factor"),
        "chain_generated": tr("chain generated"),
        "chain_accepted": tr("chain accepted"),
    }
    return InputError(text.format(setting=words.get(name, name.replace("_", " ")), value=value))
