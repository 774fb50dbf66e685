"""Speaking the language that QGIS speaks, if ``i18n`` has a translation into it."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import QgsApplication, QgsMessageLog, QgsSettings
from qgis.PyQt.QtCore import QLocale

from ..core.text import tr, use_catalogue
from .common import folders

FOLDER = folders.PLUGIN / "i18n"

_MAGIC = bytes.fromhex("3cb86418caef9c95cd211cbf60a1bddd")
_END, _TRANSLATION, _SOURCE, _MESSAGES = 0x01, 0x03, 0x06, 0x69


def use_language_of_qgis() -> None:
    """Call it before the algorithms are made. Without a readable translation, English stays."""
    use_catalogue({})
    path = _translation_into(QLocale(_language_of_qgis()))
    if path is not None:
        try:
            use_catalogue(read_qm(path.read_bytes()))
        except (OSError, ValueError):
            text = tr("The translation in {path} cannot be read. Install the plugin again.")
            QgsMessageLog.logMessage(text.format(path=path), "RFFA")


def _language_of_qgis() -> str:
    """The desktop has weighed --lang, its options and the system. qgis_process sets no language."""
    settings = QgsSettings()
    is_overridden = settings.value("locale/overrideFlag", False, type=bool)
    chosen = settings.value("locale/userLocale", "", type=str) if is_overridden else ""
    return str(QgsApplication.instance().translation() or chosen or QLocale.system().name())


def _translation_into(wanted: QLocale) -> Path | None:
    """By language and script, so that zh-Hans and zh_SG find zh_CN, but zh_TW does not."""
    for path in sorted(FOLDER.glob("rffa_*.qm")):
        offered = QLocale(path.stem.removeprefix("rffa_"))
        if (offered.language(), offered.script()) == (wanted.language(), wanted.script()):
            return path
    return None


def read_qm(content: bytes) -> dict[str, str]:
    """Every message of a compiled translation. The worker needs all, and QTranslator lists none."""
    blocks = dict(_records(content.removeprefix(_MAGIC)))
    if not content.startswith(_MAGIC) or _MESSAGES not in blocks:
        raise ValueError("not a .qm file")
    messages, fields = {}, dict[int, bytes]()
    for tag, value in _records(blocks[_MESSAGES]):
        fields[tag] = value
        if tag == _END:
            if _SOURCE not in fields or _TRANSLATION not in fields:
                raise ValueError("a message is incomplete")
            messages[fields[_SOURCE].decode()] = fields[_TRANSLATION].decode("utf-16-be")
            fields = {}
    if fields:
        raise ValueError("the last message has no end")
    return messages


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    """Each is a tag, a length and that many bytes. Only the end of a message is a bare tag."""
    end = 0
    while end < len(content):
        tag = content[end]
        start = end + (1 if tag == _END else 5)
        end = start + int.from_bytes(content[end + 1 : start], "big")
        if end > len(content):
            raise ValueError("a record is cut short")
        yield tag, content[start:end]
