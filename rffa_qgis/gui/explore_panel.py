"""The panel that says what was clicked, and lists its main shipments."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from itertools import repeat
from typing import Any

from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QHeaderView,
    QLabel,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...core.text import format_whole, tr

_COMMODITY, _TONNES, _TRAINS = 2, 3, 4
_LEAST_ROWS, _LEAST_LETTERS = 10, 60


class ExplorePanel(QgsDockWidget):
    def __init__(self, plan_name: str, parent: QWidget) -> None:
        super().__init__(tr("Explore {plan}").format(plan=plan_name), parent)
        self.setObjectName("rffaExplorePanel")
        self._words, self._list, body = QLabel(), _shipment_list(), QWidget()
        self._words.setWordWrap(True)
        self._words.setTextFormat(Qt.TextFormat.RichText)
        column = QVBoxLayout(body)
        column.addWidget(self._words)
        column.addWidget(self._list)
        self.change_plan = QPushButton(tr("Another plan…"))
        column.addWidget(self.change_plan, alignment=Qt.AlignmentFlag.AlignRight)
        self.setWidget(body)

    def tell(
        self,
        title: str,
        summary: str = "",
        shipments: Sequence[Sequence[Any]] = (),
        trains: Sequence[float] = (),
        unit: str = "",
    ) -> None:
        self._list.headerItem().setText(_TONNES, unit or tr("Tonnes"))
        self._words.setText("<br>".join([f"<b>{escape(title)}</b>", *escape(summary).split("\n")]))
        self._list.clear()
        for (*names, tonnes), count in zip(shipments, trains or repeat(0.0)):
            row = QTreeWidgetItem(self._list, [*names, format_whole(tonnes), format_whole(count)])
            for column, name in enumerate(names):
                row.setToolTip(column, escape(name))
            _align_numbers(row)
        self._list.setColumnHidden(_COMMODITY, not any(row[_COMMODITY] for row in shipments))
        self._list.setColumnHidden(_TRAINS, not trains)


def _shipment_list() -> QTreeWidget:
    """Its numbers get the room that they need, and its names are cut to what is left."""
    rows = QTreeWidget()
    rows.setRootIsDecorated(False)
    rows.setHeaderLabels([tr("From"), tr("To"), tr("Commodity"), tr("Tonnes"), tr("Trains")])
    _align_numbers(rows.headerItem())
    rows.header().setStretchLastSection(False)
    rows.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    for column in (_TONNES, _TRAINS):
        rows.header().setSectionResizeMode(column, QHeaderView.ResizeMode.ResizeToContents)
    font = rows.fontMetrics()
    rows.setMinimumSize(_LEAST_LETTERS * font.averageCharWidth(), (_LEAST_ROWS + 2) * font.height())
    return rows


def _align_numbers(row: QTreeWidgetItem) -> None:
    for column in (_TONNES, _TRAINS):
        row.setTextAlignment(column, Qt.AlignmentFlag.AlignRight)
