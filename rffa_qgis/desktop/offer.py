"""The button in the message bar that installs the solver."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import processing
from qgis.core import Qgis
from qgis.gui import QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QPushButton

from ...core.text import tr
from ..interpreter import has_solver, why_no_solver

_UNTIL_CLOSED = 0


@contextmanager
def offering_the_solver(bar: QgsMessageBar) -> Iterator[None]:
    """Shows nothing if there is a solver."""
    offer = None if has_solver() else _Offer(bar)
    yield
    if offer is not None:
        offer.withdraw()


class _Offer:
    def __init__(self, bar: QgsMessageBar) -> None:
        self._bar, self._item = bar, bar.createMessage("RFFA", why_no_solver())
        button = QPushButton(tr("Install the solver (150 MB)"))
        button.clicked.connect(self._install)
        self._item.layout().addWidget(button)
        bar.pushWidget(self._item, Qgis.MessageLevel.Warning, _UNTIL_CLOSED)

    def withdraw(self) -> None:
        if not sip.isdeleted(self._item):
            self._bar.popWidget(self._item)

    def _install(self) -> None:
        """In the dialog, which shows progress and has the mirror at hand if the download fails."""
        self.withdraw()
        self._dialog = processing.createAlgorithmDialog("rffa:installsolver")
        self._dialog.show()
        self._dialog.runAlgorithm()
