"""Settings of the network that were changed, but can have no effect on these lines."""

from __future__ import annotations

from ...io.cells.input_table import InputTable
from ...model.settings import NetworkSettings
from ...schema import Role
from ...text import join_list, log, tr

_DEFAULTS = NetworkSettings()


def warn_of_idle_settings(
    lines: InputTable, stations: InputTable, settings: NetworkSettings
) -> None:
    changed = {name for name, value in vars(settings).items() if value != vars(_DEFAULTS)[name]}
    changed |= {Role.BACKGROUND.value, Role.SHARED.value} & set(lines.cells)
    changed |= {Role.TRANSFER_COST.parameter} if Role.TRANSFER_COST in stations.cells else set()
    labels = _labels()
    for reason, names in _idle(lines, stations, settings).items():
        if idle := [f"“{labels[name]}”" for name in names if name in changed]:
            log.warning(reason.format(settings=join_list(idle)))


def _idle(
    lines: InputTable, stations: InputTable, settings: NetworkSettings
) -> dict[str, list[str]]:
    roles = set(lines.cells)
    has_limits = roles & {Role.CAPACITY, Role.BACKWARD_CAPACITY} or settings.default_capacity
    factor = [] if Role.THROUGH_CAPACITY in stations.cells else ["capacity_factor"]
    reasons = {
        tr("{settings}: no effect without a direction field."): (
            Role.DIRECTION not in roles,
            ["value_forward", "value_backward", "value_both"],
        ),
        tr("{settings}: no effect without a length field."): (
            Role.LENGTH not in roles,
            ["length_factor"],
        ),
        tr("{settings}: no effect without capacities."): (
            not has_limits,
            [*factor, Role.BACKGROUND.value, Role.SHARED.value],
        ),
        tr("{settings}: no effect without a system field."): (
            Role.SYSTEM not in roles,
            ["transfer_cost", Role.TRANSFER_COST.parameter],
        ),
        tr("{settings}: no effect without a reversal cost."): (
            settings.reversal_cost is None,
            ["max_turn"],
        ),
        tr("{settings}: no effect where lines connect by their end ids."): (
            Role.FROM in roles,
            ["tolerance", "split_crossings"],
        ),
        tr("{settings}: no effect without stations."): (
            not len(stations),
            ["max_snap_distance"] + ["station_radius"] * bool(settings.station_radius),
        ),
    }
    return {reason: names for reason, (holds, names) in reasons.items() if holds}


def _labels() -> dict[str, str]:
    return {
        "value_forward": tr("Value for forward direction"),
        "value_backward": tr("Value for backward direction"),
        "value_both": tr("Value for both directions"),
        "length_factor": tr("Length factor"),
        "capacity_factor": tr("Capacity factor"),
        Role.BACKGROUND: tr("Background load field"),
        "tolerance": tr("Tolerance for loose ends (m)"),
        "split_crossings": tr("Connect lines that cross"),
        "max_snap_distance": tr("Greatest distance from station to line (m)"),
        "station_radius": tr("Station radius (m)"),
        Role.SHARED: tr("Single track"),
        "transfer_cost": tr("Transfer cost"),
        Role.TRANSFER_COST.parameter: tr("Transfer cost field"),
        "max_turn": tr("Greatest turn without reversing (°)"),
    }
