"""How to solve. The defaults suit every size of problem."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any, Callable

from ..errors import InputError
from ..text import tr

PAPER_DETOUR_RATIO = 1.4

_MAY_BE_NONE = {"initial_temperature", "detour_ratio", "time_limit", "target_gap", "threads"}
_WHOLE = {"seed", "threads"}


class _LeftOut(int):
    """False as a default, which can be told from a False that was given."""

    def __repr__(self) -> str:
        return "False"


_LEFT_OUT: Any = _LeftOut()


class Method(IntEnum):
    """How to search. ``Options`` also takes these names as text, such as ``"shortest_paths"``.

    Attributes:
        PRICE_GUIDED: The default, and the fastest and best.
        PAPER: The simulated annealing of Lin (2018), for comparison.
        SHORTEST_PATHS: All or nothing: routes ignore capacity.
    """

    PRICE_GUIDED = 0
    PAPER = 1
    SHORTEST_PATHS = 2


@dataclass(frozen=True)
class PaperSettings:
    """The settings of the paper's annealing; no other method reads them.

    Args:
        initial_temperature: None for one that accepts nine in ten typical uphill moves.
        final_temperature: The run ends here, or once the energy stops moving.
        statistical_steps: How many temperatures cool statistically: n in Eq. 37.
        cooling_delta: δ of the statistical cooling. Larger values cool faster.
        cooling_factor: α of the geometric cooling that follows. It must be below 1.
        chain_generated: A Markov chain ends after this many neighbours, times their number |Ω|.
        chain_accepted: Or after it has accepted this many, times |Ω|.
    """

    initial_temperature: float | None = None
    final_temperature: float = 0.0
    statistical_steps: int = 30
    cooling_delta: float = 0.1
    cooling_factor: float = 0.97
    chain_generated: float = 6.0
    chain_accepted: float = 3.0

    def __post_init__(self) -> None:
        _require_positive(self, "initial_temperature", "cooling_delta", "cooling_factor")
        _require_positive(self, "chain_generated", "chain_accepted")
        _require_not_negative(self, "final_temperature", "statistical_steps")
        if self.cooling_factor >= 1:
            text = tr("The cooling factor is {value}; it must be below 1.")
            raise InputError(text.format(value=self.cooling_factor))


@dataclass(frozen=True)
class Options:
    """The model and how to solve it.

    Args:
        method: A ``Method``, its number, or its name: "price_guided", "paper" or "shortest_paths".
        shortage: False allows overload, at the penalty. True never exceeds a capacity, and leaves
            demand unserved instead. ``invest`` takes True unless this or the penalty is set.
        penalty: The cost of a tonne of overload on one arc (λ). 600 presumes costs in km.
        detour_ratio: Bans next stations that start a longer detour (ε). 0 is no limit. None is 1.4
            in the paper's method, and no limit in the others.
        relative_detour: Whether that ratio compares only the parts of two routes that differ
            (Eq. 34), or the whole routes (Eq. 33).
        seed: One seed gives one plan, on any number of threads, unless time runs out.
        time_limit: Seconds, after which the best plan so far is returned.
        target_gap: A fraction at which to stop. None stops when more time would gain little.
        threads: None for every core.
        paper: The ``PaperSettings``.
    """

    method: Method | int | str = Method.PRICE_GUIDED
    shortage: bool = _LEFT_OUT
    penalty: float = 600.0
    detour_ratio: float | None = None
    relative_detour: bool = True
    seed: int = 0
    time_limit: float | None = None
    target_gap: float | None = None
    threads: int | None = None
    paper: PaperSettings = field(default_factory=PaperSettings)

    def __post_init__(self) -> None:
        object.__setattr__(self, "method", _as_method(self.method))
        if self.shortage is _LEFT_OUT:
            vars(self).update(shortage=False, _is_shortage_left_out=True)
        _require_not_negative(self, "penalty", "detour_ratio", "seed", "target_gap")
        _require_positive(self, "time_limit", "threads")
        for name in ("shortage", "relative_detour"):
            if isinstance(getattr(self, name), str):  # "no" would count as true
                raise InputError(f"{name} is {getattr(self, name)!r}; it must be True or False.")
        if 0 < self.detour_limit < 1:
            text = tr("The detour ratio is {value}; it must be 1 or more, or 0 for no limit.")
            raise InputError(text.format(value=self.detour_ratio))

    @property
    def detour_limit(self) -> float:
        """The ratio in force; 0 for none."""
        if self.detour_ratio is None:
            return PAPER_DETOUR_RATIO if self.method == Method.PAPER else 0.0
        return self.detour_ratio


def with_shortage_by_default(options: Options) -> Options:
    """Leaving demand unserved, unless they ask for overload or set its penalty."""
    is_left_out = "_is_shortage_left_out" in vars(options) and options.penalty == Options.penalty
    return replace(options, shortage=True) if is_left_out else options


def is_finite_number(value: Any) -> bool:
    """False for a text, None, NaN and infinity."""
    try:
        return math.isfinite(value)
    except (TypeError, ValueError, OverflowError):
        return False


def as_given(value: object) -> str:
    """For a message. Quotes show that "10" is a text."""
    return repr(value) if isinstance(value, str) else str(value)


def _as_method(given: object) -> Method:
    for method in Method:
        if given == method or str(given).upper() == method.name:
            return method
    names = ", ".join(f'"{method.name.lower()}" ({method.value})' for method in Method)
    raise InputError(f"The method is {given!r}; it must be one of {names}.")


def _require_positive(owner: object, *names: str) -> None:
    text = tr("The {setting} is {value}; it must be a number above 0.")
    _require(owner, names, lambda value: value > 0, text)


def _require_not_negative(owner: object, *names: str) -> None:
    text = tr("The {setting} is {value}; it must be a number, 0 or more.")
    _require(owner, names, lambda value: value >= 0, text)


def _require(
    owner: object, names: tuple[str, ...], holds: Callable[[float], bool], text: str
) -> None:
    for name in names:
        if (value := getattr(owner, name)) is None and name in _MAY_BE_NONE:
            continue
        if not (is_finite_number(value) and holds(value)):
            raise _wrong(name, value, text)
        if name in _WHOLE:
            if value != int(value):
                fraction = tr("The {setting} is {value}; it must be a whole number.")
                raise _wrong(name, value, fraction)
            object.__setattr__(owner, name, int(value))


def _wrong(name: str, value: object, text: str) -> InputError:
    words = {  # the dialog itself keeps the other settings in range
        "initial_temperature": tr("initial temperature"),
        "cooling_delta": tr("cooling delta"),
        "cooling_factor": tr("cooling factor"),
        "chain_generated": tr("chain generated"),
        "chain_accepted": tr("chain accepted"),
    }
    setting = words.get(name, name.replace("_", " "))
    return InputError(text.format(setting=setting, value=as_given(value)))
