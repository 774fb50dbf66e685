"""The panel that says what was clicked, and lists its main shipments."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from typing import Any

from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QLabel,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...core.text import format_whole, tr

_COMMODITY, _TONNES = 2, 3


class ExplorePanel(QgsDockWidget):
    def __init__(self, plan_name: str, parent: QWidget) -> None:
        super().__init__(tr("Explore {plan}").format(plan=plan_name), parent)
        self.setObjectName("rffaExplorePanel")
        self._words, self._list, body = QLabel(), QTreeWidget(), QWidget()
        self._words.setWordWrap(True)
        self._words.setTextFormat(Qt.TextFormat.RichText)
        self._list.setRootIsDecorated(False)
        self._list.setMinimumWidth(320)
        self._list.setHeaderLabels([tr("From"), tr("To"), tr("Commodity"), tr("Tonnes")])
        self._list.headerItem().setTextAlignment(_TONNES, Qt.AlignmentFlag.AlignRight)
        column = QVBoxLayout(body)
        column.addWidget(self._words)
        column.addWidget(self._list)
        self.change_plan = QPushButton(tr("Another plan…"))
        column.addWidget(self.change_plan, alignment=Qt.AlignmentFlag.AlignRight)
        self.setWidget(body)

    def tell(self, title: str, summary: str = "", shipments: Sequence[Sequence[Any]] = ()) -> None:
        self._words.setText(f"<b>{escape(title)}</b><br>{escape(summary)}")
        self._list.clear()
        for *names, tonnes in shipments:
            row = QTreeWidgetItem(self._list, [*names, format_whole(tonnes)])
            row.setTextAlignment(_TONNES, Qt.AlignmentFlag.AlignRight)
        self._list.setColumnHidden(_COMMODITY, not any(row[_COMMODITY] for row in shipments))
        for column in range(_TONNES + 1):
            self._list.resizeColumnToContents(column)
