"""The button in the message bar that installs the solver."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import processing
from qgis.core import Qgis, QgsApplication
from qgis.gui import QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QPushButton

from ...core.text import tr
from ..common.compat import show_dialog
from ..runtime.interpreter import has_solver, why_no_solver

_UNTIL_CLOSED, _SECONDS_SHOWN = 0, 30


@contextmanager
def install_prompt(bar: QgsMessageBar) -> Iterator[None]:
    """Shows nothing if there is a solver."""
    if has_solver():
        yield
        return
    prompt, tasks_done = _InstallPrompt(bar), QgsApplication.taskManager().allTasksFinished
    tasks_done.connect(prompt.announce_if_met)  # it may be installed from the toolbox
    yield
    tasks_done.disconnect(prompt.announce_if_met)
    prompt.withdraw()


class _InstallPrompt:
    def __init__(self, bar: QgsMessageBar) -> None:
        self._bar, self._item = bar, bar.createMessage("RFFA", why_no_solver())
        self._is_unmet = True
        self._dialog: Any = None
        button = QPushButton(tr("Install the solver (150 MB)"))
        button.clicked.connect(self._install)
        self._item.layout().addWidget(button)
        bar.pushWidget(self._item, Qgis.MessageLevel.Warning, _UNTIL_CLOSED)

    def withdraw(self) -> None:
        if not sip.isdeleted(self._item):
            self._bar.popWidget(self._item)

    def announce_if_met(self) -> None:
        if self._is_unmet and has_solver():
            self._is_unmet = False
            self.withdraw()
            ready = tr("The solver is ready. To try it, run “Create sample data”.")
            self._bar.pushMessage("RFFA", ready, Qgis.MessageLevel.Success, _SECONDS_SHOWN)

    def _install(self) -> None:
        """In the dialog, which shows progress and has the mirror at hand if the download fails."""
        if self._dialog is not None and not sip.isdeleted(self._dialog):
            show_dialog(self._dialog)
            return
        self._dialog = processing.createAlgorithmDialog("rffa:installsolver")
        show_dialog(self._dialog)
        self._dialog.runButton().click()
