"""Bytes as text, in the encoding that they declare or most plausibly have."""

from __future__ import annotations

import codecs
import re

from ...errors import InputError
from ...text import log, tr

_MARKS = {  # UTF-32's little-endian mark starts with UTF-16's, so it comes first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = [*(f"cp{page}" for page in (*range(1250, 1259), 850, 932, 949, 950)), "gb18030"]
_SAMPLE_BYTES = 2**16
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
_FOREIGN_RUN = re.compile(r"[^\x00-\x7f]+")
_FOREIGN_WORD = re.compile(r"\w*[^\x00-\x7f]+\w*")
_SIGNS = re.compile(r"[\xa0ºª°€§©®«»‘’“”„–—…•·×]|£(?![^\W\d])")
# The accented letters of the languages, or neighbouring languages, that use each code page.
_ALPHABETS = {
    "cp1252": ("áàâãçéêíóôõúñüäöß", "àâäçéèêëîïôöœùûüß", "àèéìòù", "åäöæøé"),
    "cp1250": ("ąćęłńóśźż", "áäčďéěíľĺňóôŕřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
}


def decode(data: bytes, name: str, stated: str = "") -> str:
    """The text of a file, without its byte-order mark."""
    encoding = _unicode_form(data) or stated or guess_encoding(data, name)
    try:
        text = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a\x00")
    except UnicodeDecodeError as error:
        raise _damaged(name, data[: error.start].decode(encoding, "replace"), encoding) from error
    if control := _CONTROL.search(text):
        raise _not_text(name, text.count("\n", 0, control.start()) + 1)
    log.info(tr("{name} is read as {encoding} text.").format(name=name, encoding=encoding.upper()))
    return text


def guess_encoding(data: bytes, name: str) -> str:
    """UTF-8 if the bytes are that, and else the likeliest code page, with a warning."""
    if is_utf8(data):
        return "utf-8"
    sample = _foreign_lines(data)
    encoding = _common_code_page(sample) or _any_code_page(sample)
    if encoding is None or _CONTROL.search(sample.decode("latin-1")):
        rows = enumerate(data.splitlines(), 1)
        raise _not_text(name, next(row for row, line in rows if not line.isascii()))
    word = _FOREIGN_WORD.search(sample.decode(encoding, "replace"))
    message = tr(
        '{name} does not state its encoding. It is taken to be {encoding}, which gives "{word}". '
        "If that is misspelled, save the file as UTF-8."
    )
    log.warning(message.format(name=name, encoding=encoding.upper(), word=word and word[0][:40]))
    return encoding


def is_utf8(data: bytes) -> bool:
    """Whether the bytes are UTF-8, but for a little damage at most."""
    text = data.decode("utf-8", "replace")
    faults = text.count("\ufffd") - data.count("\ufffd".encode())
    return not faults or len(text) - len(text.encode("ascii", "ignore")) > 5 * faults


def _unicode_form(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows in the zero byte of each digit and separator.
    start = data[:_SAMPLE_BYTES].rstrip(b"\0")
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) // 10, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _foreign_lines(data: bytes) -> bytes:
    """Some whole lines that are not ASCII, as only those tell code pages apart."""
    lines = b"\n".join(dict.fromkeys(line for line in data.splitlines() if not line.isascii()))
    end = lines.find(b"\n", _SAMPLE_BYTES)
    return lines if end < 0 else lines[:end]


def _common_code_page(sample: bytes) -> str | None:
    """The usual cases, which statistics get wrong on a few station names."""
    if _is_chinese(sample.decode("gb18030", "replace")):
        return "gb18030"
    return next((page for page in _ALPHABETS if _spells_words(sample, page)), None)


def _is_chinese(text: str) -> bool:
    """Mostly everyday characters, and not in the middle of Latin words."""
    foreign = "".join(_FOREIGN_RUN.findall(text))
    everyday = sum(b"\xa1" <= char.encode("gb2312", "ignore") < b"\xd8" for char in foreign)
    inside_words = len(re.findall(r"[A-Za-z][^\x00-\x7f][A-Za-z]", text))
    return "\ufffd" not in text and everyday - inside_words > 0.6 * len(foreign)


def _spells_words(sample: bytes, page: str) -> bool:
    """Whether a code page gives the accents of one alphabet, scattered among plain letters."""
    runs = _FOREIGN_RUN.findall(_SIGNS.sub(" ", sample.decode(page, "replace").lower()))
    letters = set("".join(runs))
    is_scattered = all(len(run) <= 4 for run in runs)
    return is_scattered and any(letters <= set(alphabet) for alphabet in _ALPHABETS[page])


def _any_code_page(sample: bytes) -> str | None:
    from charset_normalizer import from_bytes

    matches = from_bytes(sample, cp_isolation=_CODE_PAGES, threshold=1.0)
    best = matches.best()
    if best is None:
        return None
    # Names from several Western countries fit no one language, and so score no better elsewhere.
    as_good = (match for match in matches if match.chaos <= best.chaos)
    is_western = any("cp1252" in match.could_be_from_charset for match in as_good)
    return "cp1252" if is_western else best.encoding


def _not_text(name: str, row: int) -> InputError:
    message = tr(
        "{name} is damaged, or is not a table that can be read: row {row} is not plain text. Save "
        "the table as CSV, XLSX, ODS, DBF or OMX."
    )
    return InputError(message.format(name=name, row=row))


def _damaged(name: str, readable: str, encoding: str) -> InputError:
    message = tr(
        "Row {row} of {name} is not {encoding} text like the rest: the file is cut off, or mixes "
        "encodings. Export it again as UTF-8."
    )
    row = readable.count("\n") + 1
    return InputError(message.format(row=row, name=name, encoding=encoding.upper()))
