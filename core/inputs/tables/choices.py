"""What the user named: columns, a sheet or a matrix."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...errors import InputError
from ...text import format_list, tr
from .headers import normalise_header


class ChosenColumns(NamedTuple):
    """The header named for each role; "" where it is to be guessed."""

    origin: str = ""
    destination: str = ""
    volume: str = ""
    price: str = ""

    @classmethod
    def parse(cls, text: str) -> ChosenColumns:
        names = [name.strip() for name in text.replace("；", ";").rstrip("; ").split(";")]
        if len(names) > len(cls._fields):
            message = tr(
                '"Columns of the demand file" is "{value}". Write it as origin;destination;volume, '
                "then perhaps ;price."
            )
            raise InputError(message.format(value=text))
        return cls(*names)


def positions_of(wanted: str, names: Sequence[str]) -> list[int]:
    """Where a name stands: as it is spelled, or else regardless of case, accents and spacing."""
    exact = [at for at, name in enumerate(names) if name.strip() == wanted.strip()]
    loose = normalise_header(wanted)
    return exact or [
        at for at, name in enumerate(names) if loose and normalise_header(name) == loose
    ]


def find_part(wanted: str, names: Sequence[str], file_name: str) -> str:
    """The sheet or matrix that the user means."""
    found = positions_of(wanted, names)
    if len(found) != 1:
        message = tr(
            '{name} has no sheet or matrix "{value}". Set "Sheet of the demand file" to one of: '
            "{all}."
        )
        raise InputError(message.format(name=file_name, value=wanted, all=format_list(names, 30)))
    return names[found[0]]


def several_parts(names: Sequence[str], file_name: str) -> InputError:
    message = tr(
        '{name} holds several demand tables. Set "Sheet of the demand file" to one of: {all}.'
    )
    return InputError(message.format(name=file_name, all=format_list(names, 30)))
