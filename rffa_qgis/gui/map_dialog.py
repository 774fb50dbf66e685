"""The end of a run in the dialog of “Make a flow map”.

Processing turns to the log only for runs in the background, and loads only layers. So by itself
this dialog would end as it began, with nothing to show.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

from qgis import utils
from qgis.core import Qgis, QgsPrintLayout, QgsProject
from qgis.PyQt.QtCore import QCoreApplication, QTimer, QUrl

from ...core.text import tr

_UNTIL_CLOSED = 0
_LEAST_SIZE = 0.8  # of the main window


def show_map_when_made(dialog: Any) -> None:
    if hasattr(dialog, "algorithmFinished"):
        dialog.algorithmFinished.connect(partial(_finish, dialog))


def _finish(dialog: Any, is_made: bool, results: Mapping[str, Any]) -> None:
    """The log says why a run failed. A map gets a link to its file, and its layout is opened."""
    dialog.showLog()
    dialog.messageBar().clearWidgets()
    if not is_made:
        return
    path = Path(results["OUTPUT"]).absolute()
    address = QUrl.fromLocalFile(str(path)).toString(QUrl.ComponentFormattingOption.FullyEncoded)
    link = f'<a href="{escape(address)}">{escape(path.name)}</a>'
    text = tr("The map is saved as {file}.").format(file=link)
    dialog.messageBar().pushMessage("", text, Qgis.MessageLevel.Success, _UNTIL_CLOSED)
    layout = QgsProject.instance().layoutManager().layoutByName(results["LAYOUT"])
    if layout is not None:
        _open(layout)
    later = QTimer(dialog)  # Processing is about to empty the progress bar
    later.setSingleShot(True)
    later.timeout.connect(partial(dialog.setPercentage, 100))
    later.start()


def _open(layout: QgsPrintLayout) -> None:
    """In a new profile the designer is so small that the page would be a stamp."""
    designer = utils.iface.openLayoutDesigner(layout)
    window = designer.window()
    window.resize(window.size().expandedTo(utils.iface.mainWindow().size() * _LEAST_SIZE))
    QCoreApplication.processEvents()
    designer.view().zoomFull()
