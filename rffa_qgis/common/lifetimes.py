"""Qt objects that must not be freed early, and dialogs that must not outlive the provider.

QGIS crashes on either.
"""

from __future__ import annotations

import time
from typing import Any, TypeVar

from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QApplication

from .compat import cancel_run

Kept = TypeVar("Kept")

_kept: list[object] = []


_SECONDS_TO_CANCEL = 10


def keep_alive(wrapper: Kept) -> Kept:
    """Until QGIS has deleted it."""
    _kept[:] = [*(each for each in _kept if not sip.isdeleted(each)), wrapper]
    return wrapper


def close_dialogs(provider: str) -> None:
    """Batch dialogs too, and those that were closed while they ran. Their runs are cancelled."""
    dialogs = [widget for widget in QApplication.allWidgets() if _is_dialog(widget, provider)]
    for dialog in filter(_is_running, dialogs):
        cancel_run(dialog)
    end = time.monotonic() + _SECONDS_TO_CANCEL
    while any(map(_is_running, dialogs)) and time.monotonic() < end:
        QApplication.processEvents()
        time.sleep(0.01)
    for dialog in dialogs:
        if not sip.isdeleted(dialog):
            dialog.algorithm().setProvider(None)
            dialog.close()


def _is_dialog(widget: Any, provider: str) -> bool:
    """By its methods, as its class has another name from QGIS 4.2 on."""
    if not (hasattr(widget, "runButton") and hasattr(widget, "algorithm")):
        return False
    return widget.algorithm() is not None and widget.algorithm().id().startswith(f"{provider}:")


def _is_running(dialog: Any) -> bool:
    return not sip.isdeleted(dialog) and not dialog.runButton().isEnabled()
