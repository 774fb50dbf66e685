"""How layers are to be read. The defaults are the toolbox's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

NEAR_MISS_DISTANCE = 100.0  # metres


class Direction(IntEnum):
    """In the order of QGIS's own network analysis."""

    FORWARD = 0
    BACKWARD = 1
    BOTH = 2


@dataclass(frozen=True)
class NetworkSettings:
    default_capacity: float | None = None
    capacity_factor: float = 1.0
    length_factor: float = 1.0
    value_forward: str = ""
    value_backward: str = ""
    value_both: str = ""
    default_direction: int = Direction.BOTH
    tolerance: float = 1.0  # metres
    split_crossings: bool = False
    max_snap_distance: float = 5000.0  # metres
    station_radius: float = 50.0  # metres
    transfer_cost: float | None = None
    reversal_cost: float | None = None
    max_turn: float = 60.0  # degrees


@dataclass(frozen=True)
class DemandSettings:
    factor: float = 1.0
    default_price: float | None = None
    skip_unknown: bool = False
    area_columns: Sequence[str] = ()  # of the stations, the origins and the destinations
    price_per_km: float | None = None
    train_load: float | None = None
    empty_return: float = 0.0
    unit: str = ""
    period: str = ""


@dataclass(frozen=True)
class GravitySettings:
    target_km: float | None = None  # the average haul that the decay is to give
    decay: float | None = None
    power: bool = False  # tonnes fall as km ** -decay, not as exp(-decay * km)
    min_volume: float = 0.0


@dataclass(frozen=True)
class CalibrationSettings:
    fit: Literal["train_loads", "demand"] = "train_loads"
    max_factor: float | None = None  # None for the default of that fit
    keep_totals: bool = False
    use_suspects: bool = False
