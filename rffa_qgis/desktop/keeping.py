"""Holding on to what Python would collect while QGIS still uses it."""

from __future__ import annotations

from typing import TypeVar

from qgis.PyQt import sip

Kept = TypeVar("Kept")

_kept: list[object] = []


def keep_alive(wrapper: Kept) -> Kept:
    """Until QGIS has deleted it."""
    _kept[:] = [*(each for each in _kept if not sip.isdeleted(each)), wrapper]
    return wrapper
