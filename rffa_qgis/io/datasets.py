"""What GDAL knows of a dataset or a format, and QGIS does not pass on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from osgeo import gdal


def layer_names(source: str) -> list[str]:
    dataset = _opened(source)
    count = 0 if dataset is None else dataset.GetLayerCount()
    return [dataset.GetLayer(number).GetName() for number in range(count)]


def files_of(source: str) -> list[str]:
    dataset = _opened(source)
    return [source, *(() if dataset is None else dataset.GetFileList() or ())]


def is_of_format(source: str, drivers: Sequence[str]) -> bool:
    """By its content, as GDAL goes by that and not by its name. It is not opened."""
    with gdal_failures(), suppress(RuntimeError):
        return gdal.IdentifyDriverEx(source, gdal.OF_VECTOR, list(drivers)) is not None
    return False


def can_be_read(driver: str) -> bool:
    """Some formats, such as a dump for PostgreSQL, can only be written."""
    found = gdal.GetDriverByName(driver)
    return found is not None and found.GetMetadataItem(gdal.DCAP_OPEN) == "YES"


@contextmanager
def gdal_failures() -> Iterator[list[str]]:
    """Collects what GDAL reports on this thread, in place of printing it."""
    failures: list[str] = []

    def note(level: int, _number: int, text: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(text)

    gdal.PushErrorHandler(note)
    try:
        yield failures
    finally:
        gdal.PopErrorHandler()


def _opened(source: str) -> Any:
    with gdal_failures():
        try:
            return gdal.OpenEx(source, gdal.OF_VECTOR)
        except RuntimeError:  # in place of None, if any plugin has switched GDAL's exceptions on
            return None
