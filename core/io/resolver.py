"""Which column of an input table plays which role, for the toolbox and the library alike."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from ..errors import InputError
from ..schema import LINE_ROLES, Role
from ..text import format_list, join_list, log, tr
from .cells.headers import guess_column, positions_of, suggests_zone, without_units
from .cells.input_table import InputTable
from .cells.spellings import without_blanks
from .od.form import is_figure
from .sources import without_unit_row

_NAMES = {
    *(Role.FROM, Role.TO, Role.STATION_ID, Role.STATION_NAME, Role.ZONE),
    *(Role.COMMODITY, Role.ORIGIN, Role.DESTINATION, Role.VIA),
}
_LABELS = {Role.SYSTEM, Role.PROJECT, Role.BARRED, Role.HAZARD_NAME, Role.GROUP}


@dataclass(eq=False)
class ColumnResolver:
    """A role's column is the one that the user chose, or else one found by its header.

    Attributes:
        chosen: The user's header for a role; None to do without that role.
        labels: In the toolbox, the parameter that chooses each role. Messages then name those,
            and not the library's arguments.
        unasked: The roles of the lines that take a column of their own name, such as ``cost``,
            without being chosen. The library's are all, but the toolbox has a field for each.
        all_fields: For a message, where QGIS has sent only some of a layer's.
    """

    table: InputTable
    chosen: Mapping[str, str | None]
    labels: Mapping[str, str] | None = None
    unasked: Collection[str] = LINE_ROLES
    all_fields: Sequence[str] = ()

    def __post_init__(self) -> None:
        self.table = without_unit_row(self.table)

    def find(self, role: str, *usual: str) -> int | None:
        """The column that was chosen, or else the one named after the role, or a usual one."""
        if role in self.chosen:
            return None if self.chosen[role] is None else self._only(role, str(self.chosen[role]))
        if role not in LINE_ROLES:
            found = (name for name in (role, *usual) if name and self._positions(name))
        else:  # "cost (EUR)" is not taken for granted: it may be that of building the line
            names = (role, *usual) if role in self.unasked else usual
            found = (name for name in names if positions_of(name, self.table.header))
        return None if (name := next(found, None)) is None else self._only(role, name)

    def guess(self, role: str, zone: int | None = None) -> int | None:
        """Likewise, or else the column whose header suits best. An empty one is never guessed."""
        if (at := self.find(role)) is not None and (role in self.chosen or at != zone):
            return at
        header = [
            name if at != zone and any(cell is not None for cell in cells) else ""
            for at, (name, cells) in enumerate(zip(self.table.header, self.table.columns))
        ]
        # A zone's code is no name for a station of that zone, and no rival to a node's id.
        name = guess_column(role, header) if zone is None else None
        name = name or guess_column(role, [each for each in header if not suggests_zone(each)])
        return None if name is None or role in self.chosen else header.index(name)

    def asked_for(self, *roles: Role) -> dict[Role, int | None]:
        """Roles that change the model, which a header's name alone must not do."""
        for role in roles if self.labels is None else ():
            if role not in self.chosen and positions_of(role, self.table.header):
                text = '%s: “%s” is not used. To use it, set columns={"%s": …}.'
                log.info(text, self.table.name, role, role)
        return {role: self.find(role) for role in roles if role in self.chosen}

    def require(self, found: Mapping[Role, int | None], roles: Iterable[Role]) -> None:
        if lacking := [role for role in roles if found.get(role) is None]:
            raise self.lack(*lacking)

    def lack(self, *roles: str) -> InputError:
        if self.labels is None:
            return self._library_fault(f"needs {' and '.join(roles)}", *roles)
        labels = join_list(self.labels.get(role, role) for role in roles)
        return InputError(tr("Choose {parameter}.").format(parameter=labels))

    def with_roles(self, found: Mapping[Role, int | None]) -> InputTable:
        """The table, with the columns at these positions in their roles."""
        table = self.table
        if not len(table):
            text = tr("“{layer}” has no rows. Choose another table.")
            raise InputError(text.format(layer=table.name))
        names = {role.value: table.header[at] for role, at in found.items() if at is not None}
        self._check_header(names.values())
        cells = {role.value: table.columns[at] for role, at in found.items() if at is not None}
        for role in cells.keys() & (_NAMES | _LABELS):
            cells[role] = without_blanks(cells[role], names[role] if role in _NAMES else "")
        guessed = [role for role in names if role not in self.chosen]
        self._report(names, guessed)
        return replace(table, field_names=names, cells=cells, guessed=guessed)

    def _positions(self, name: str) -> list[int]:
        header = self.table.header
        return positions_of(name, header) or positions_of(name, without_units(header))

    def _only(self, role: str, name: str) -> int:
        found, table = self._positions(name), self.table
        if len(found) != 1 and self.labels is None:
            raise self._library_fault(f"must have exactly one column “{name}”", role)
        if not found:
            text = tr("{parameter} is “{field}”, but “{layer}” has only these fields: {names}.")
            names = format_list(filter(None, self.all_fields or table.header), 30)
            label = (self.labels or {})[role]
            raise InputError(
                text.format(parameter=label, field=name, layer=table.name, names=names)
            )
        if len(found) > 1:
            text = tr("“{layer}” has the column “{name}” more than once. Keep one.")
            twice = text.format(layer=table.name, name=name)
            if role not in self.chosen:
                raise InputError(twice)
            log.warning(twice)
        return found[0]

    def _library_fault(self, rule: str, *roles: str) -> InputError:
        header = format_list((f"“{name}”" for name in self.table.header if name), 30)
        example = ", ".join(f'"{role}": …' for role in roles)
        return InputError(
            f"“{self.table.name}” {rule}. It has: {header}. Choose with columns={{{example}}}."
        )

    def _check_header(self, names: Iterable[str]) -> None:
        for figure in filter(is_figure, names):
            text = tr(
                "“{layer}” seems to have no header: “{value}” stands where one should. Add a first"
                " row that names the columns."
            )
            raise InputError(text.format(layer=self.table.name, value=figure))

    def _report(self, names: Mapping[str, str], guessed: Iterable[str]) -> None:
        if self.labels is None:
            log.info("%s: the columns are %s.", self.table.name, names)
            return
        for role in filter(self.labels.__contains__, guessed):
            text = tr("{parameter}: guessed “{field}”.")
            log.info(text.format(parameter=self.labels[role], field=names[role]))
