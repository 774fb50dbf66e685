"""Which column of a frame plays a role."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ..errors import InputError
from ..inputs.tables.choices import positions_of
from ..inputs.tables.headers import guess_column
from ..text import format_list
from .frame import InputTable


class Columns(NamedTuple):
    table: InputTable
    chosen: Mapping[str, str | None]  # the user's header for a role; None to do without it

    def find(self, role: str, *usual: str, guess: bool = False) -> int | None:
        """The column that was chosen, or else the one named after the role, or a usual one."""
        header = self.table.header
        if role in self.chosen:
            wanted = self.chosen[role]
            return None if wanted is None else self._only(role, str(wanted))
        names = role, *usual, guess_column(role, header) if guess else None
        name = next((name for name in names if name and positions_of(name, header)), None)
        return None if name is None else self._only(role, name)

    def lack(self, *roles: str) -> InputError:
        example = ", ".join(f'"{role}": …' for role in roles)
        return self._fault(f"needs {' and '.join(roles)}", example)

    def _only(self, role: str, name: str) -> int:
        found = positions_of(name, self.table.header)
        if len(found) != 1:
            raise self._fault(f"must have exactly one column “{name}”", f'"{role}": …')
        return found[0]

    def _fault(self, rule: str, example: str) -> InputError:
        header = format_list((f"“{name}”" for name in self.table.header if name), 30)
        return InputError(
            f"“{self.table.name}” {rule}. It has: {header}. Choose with columns={{{example}}}."
        )
