"""What a real railway adds: commodities and trains, gauges, reversals and yards."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.model.settings import DemandSettings, NetworkSettings
from ...core.schema import Role
from ...core.text import tr
from . import declare
from .declare import Parameter, basic


def commodity_parameters() -> Iterator[Parameter]:
    table = tr(
        "A row for each commodity of the demand, with the column commodity and any of: train_t"
        " (tonnes in a train), empty (empty trains for each loaded one), cost_factor, empty_cost,"
        " barred (an expression for the lines that it may not use), and group (what maps and"
        " reports show it as)."
    )
    yield basic(declare.layer("COMMODITIES", tr("Commodities table"), table))
    load = tr(
        "Net tonnes in a loaded train, where the commodities table gives none. With train loads,"
        " the capacities of lines and yards are in trains."
    )
    yield declare.number("TRAIN_LOAD", tr("Train load (t)"), load)
    empty = tr(
        "Empty trains sent back for each loaded one, where the commodities table gives none. They"
        " take capacity, and pay half the lines' cost."
    )
    yield declare.optional(
        declare.number("EMPTY_RETURN", tr("Empty return"), empty, DemandSettings.empty_return)
    )


def routes_parameter() -> Parameter:
    table = tr(
        "Freight that must go by way of given stations. The columns are origin (empty for every"
        " origin), destination, via (stations between semicolons) and perhaps commodity."
    )
    return declare.layer("ROUTES", tr("Mandated routes"), table)


def system_parameters() -> Iterator[Parameter]:
    system = tr(
        "Each line's gauge or owner. 1000;1600 is a line of both, and an empty value fits all."
        " Freight stays on one system unless it can transfer."
    )
    yield declare.field(Role.SYSTEM.parameter, tr("System field"), system, "LINES")
    cost = tr(
        "Of a tonne that changes system at a node. Empty: no transfers, except at stations with a"
        " transfer cost of their own."
    )
    yield declare.number("TRANSFER_COST", tr("Transfer cost"), cost)
    own = tr("The stations' own transfer costs. Each replaces the general one at its station.")
    yield declare.field(Role.TRANSFER_COST.parameter, tr("Transfer cost field"), own, "STATIONS")


def reversal_parameters() -> Iterator[Parameter]:
    cost = tr("Of a tonne that turns too sharply at a node to run through. Empty: turns are free.")
    yield declare.number("REVERSAL_COST", tr("Reversal cost"), cost)
    label, turn = (
        tr("Greatest turn without reversing (°)"),
        tr("0 is straight on, and 180 is back."),
    )
    yield declare.optional(declare.number("MAX_TURN", label, turn, NetworkSettings.max_turn))


def yard_parameters() -> Iterator[Parameter]:
    words = {
        Role.THROUGH_COST: (
            tr("Through cost field"),
            tr("The cost of a tonne that passes through the station, transfers included."),
        ),
        Role.THROUGH_CAPACITY: (
            tr("Through capacity field"),
            tr(
                "What may pass through the station, in the unit of the lines' capacity and"
                " multiplied by the same factor. Empty values: no limit."
            ),
        ),
        Role.TERMINAL_CAPACITY: (
            tr("Terminal capacity field"),
            tr("The most tonnes that the station loads plus unloads. Empty values: no limit."),
        ),
    }
    for role, (label, help_text) in words.items():
        yield declare.field(role.parameter, label, help_text, "STATIONS")
