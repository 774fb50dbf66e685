"""What a text means in every table: nothing, yes or no, or the same as another text.

"NULL" and "-" are blanks, "Ja" is yes, and "Zürich", "ZURICH" and "Zurich." are one place.
"""

from __future__ import annotations

import re
import unicodedata
import zlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import Callable

from ...text import format_list, join_list, log, tr
from .grid import Cell

BLANKS = frozenset(
    {"", "null", "<null>", "(null)", "none", "nan", "na", "<na>", "n/a", "n.a.", "\\n"}
    | {"-", "--", ".", "..", "..."}
)
# Among amounts, these stop the run, as somebody still has to look them up.
_BLANK_LABELS = BLANKS | {"#n/a", "?", "unknown", "–", "—"}
_ALSO_NAMES = {"NA", "Na", "NAN", "Nan", "NONE", "None"}  # as of Naples, Thailand and Piedmont
_FROM_PROGRAMS = {"NA", "None"}  # R's and Python's blanks
_TRUTH = {
    **dict.fromkeys(re.split(" ", "1 true t yes y sim si oui ja vrai wahr verdadeiro 是"), True),
    **dict.fromkeys(re.split(" ", "0 false f no n nao non nein faux falsch falso 否"), False),
    "verdadero": True,
}
_WHOLE_NUMBER = re.compile(r"(-?\d+)\.0+")
_LONGEST = 200  # characters. An array of texts is as wide as its longest, which may be a footnote
_MOST_LOOKED_UP = 8
_SEMICOLON = re.compile("([;；])")
_MOST_PARTS = 12  # of one name, between its own semicolons
_LEADING_ZEROS = re.compile(r"^0+(?=\d+$)")
# Between letters, or left at the end. Beside a digit it matters: 1-12 is not 11-2.
_PUNCTUATION = re.compile(r"(?<=[^\W\d])[-–_.'’](?=[^\W\d])|(?<=\w)[.,;。]+$")


def as_text(cell: Cell) -> str:
    """An id as outputs show it: 7, 7.0 and "7" are all "7". Empty for no value."""
    if cell is None or cell != cell:
        return ""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    text = str(cell).strip()
    if len(text) > _LONGEST:  # the checksum keeps two that start alike apart
        return f"{text[: _LONGEST - 10]}… {zlib.crc32(text.encode(errors='replace')):08x}"
    whole = _WHOLE_NUMBER.fullmatch(text)
    return whole[1] if whole else text


def truth_of(cell: Cell) -> bool | None:
    """What a word for yes or no says. A blank says no. None for anything else."""
    text = _unaccented(as_text(cell))
    return False if text in _BLANK_LABELS else _TRUTH.get(text)


def is_blank(cell: Cell) -> bool:
    return as_text(cell).casefold() in _BLANK_LABELS


def without_blanks(cells: Sequence[Cell], names_in: str = "") -> Sequence[Cell]:
    """A column of labels, with None for each word that stands for no value.

    ``names_in`` is the header, if they are names: then "NA" may be one, unless all else is numbers.
    """
    texts = {cell for cell in set(cells) if isinstance(cell, str)}
    blanks = {text for text in texts if text.casefold() in _BLANK_LABELS}
    doubted = blanks & _ALSO_NAMES if names_in else set()
    if doubted and not all(as_text(text).lstrip("-").isdecimal() for text in texts - blanks):
        text = tr("“{value}” in “{field}” is read as a name. If it stands for no value, delete it.")
        for value in sorted(doubted & _FROM_PROGRAMS):
            log.warning(text.format(value=value, field=names_in))
        blanks -= doubted
    return [None if cell in blanks else cell for cell in cells] if blanks else cells


def spelling_key(text: str) -> str:
    """Without case and spacing."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def _unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).casefold()
    # Only Latin, Greek and Cyrillic accents go: in other scripts, marks make other letters.
    bare = "".join(c for c in letters if not (c.isspace() or "\u0300" <= c <= "\u036f"))
    return bare.removeprefix("'")  # a spreadsheet's sign for text


def likeness_key(text: str) -> str:
    """Without case, spacing, accents and punctuation. Near-identical spellings share it."""
    return _PUNCTUATION.sub("", _unaccented(text))


def normalise_name(text: str) -> str:
    """Without case, spacing, accents and leading zeros, which spreadsheets drop from ids."""
    return _LEADING_ZEROS.sub("", _unaccented(text))


def split_names(text: str, known: Iterable[str] = ()) -> list[str]:
    """At its semicolons, except those within a ``known`` name. The longest of those wins."""
    whole = {normalise_name(name) for name in known if _SEMICOLON.search(name)}
    pieces, start = _SEMICOLON.split(text), 0  # the parts, with the semicolons between them
    names = []
    while start < len(pieces):
        ends = range(min(start + 2 * _MOST_PARTS - 1, len(pieces)), start + 1, -2)
        texts = {end: as_text("".join(pieces[start:end])) for end in (*ends, start + 1)}
        end = next((end for end in ends if normalise_name(texts[end]) in whole), start + 1)
        names.append(texts[end])
        start = end + 1
    return [name for name in names if name]


def first_spellings(
    texts: Iterable[str], field: str = "", key: Callable[[str], str] = likeness_key
) -> dict[str, str]:
    """For each text, the first that is spelled nearly the same.

    Given their field, it warns where more than case and spacing differ, as those may be two things.
    """
    first: dict[str, str] = {}
    found = {text: first.setdefault(key(text), text) for text in dict.fromkeys(texts)}
    merged = [f"“{a}” = “{b}”" for a, b in found.items() if spelling_key(a) != spelling_key(b)]
    if field and merged:
        text = tr(
            "These spellings in “{field}” are read as one: {names}. If they are different things,"
            " rename them."
        )
        log.warning(text.format(field=field, names=format_list(merged)))
    return found


class TextIndex:
    """The rows that bear a text: exactly if any does, and else loosely."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._texts = texts
        self._rows: dict[Callable[[str], str], dict[str, list[int]]] = {}

    def exactly(self, text: str) -> list[int]:
        return self._find(str, text)

    def loosely(self, text: str) -> list[int]:
        return self._find(normalise_name, text) or self._find(likeness_key, text)

    def _find(self, key: Callable[[str], str], wanted: str) -> list[int]:
        if key not in self._rows:
            self._rows[key] = defaultdict(list)
            for row, text in enumerate(self._texts):
                if text:
                    self._rows[key][key(text)].append(row)
        return self._rows[key].get(key(wanted), [])


def with_nearest(texts: Sequence[str], known: Iterable[str]) -> str:
    """Unknown names for a message, the first few with the known ones that they may mean."""
    names = {likeness_key(name): name for name in known if not name.isdecimal()}
    listed = [f"“{text}”" for text in texts]
    for at, key in enumerate(map(likeness_key, texts[:_MOST_LOOKED_UP])):
        parts = (own for own in names if _is_part(key, own) or _is_part(own, key))
        close = get_close_matches(key, names, 3, 0.8) if len(key) > 3 else []
        if near := [*dict.fromkeys([*close, *sorted(parts, key=len)])][:3]:
            others = join_list(f"“{names[own]}”" for own in near)
            listed[at] = tr("{name} (perhaps {others})").format(name=listed[at], others=others)
    return format_list(listed, 20)


def _is_part(short: str, long: str) -> bool:
    """Two Chinese characters are a name, but three letters turn up anywhere."""
    return len(short) >= (4 if short.isascii() else 2) and short in long


def pair_up(texts: Sequence[str], known: Sequence[str]) -> dict[str, str]:
    """The known text that each text stands for, where that is beyond doubt."""
    theirs, ours = list(dict.fromkeys(known)), list(dict.fromkeys(texts))
    index, own = TextIndex(theirs), TextIndex(ours)
    pairs = {text: text for text in ours if index.exactly(text)}
    for text in ours:
        if text not in pairs and len(rows := index.loosely(text)) == len(own.loosely(text)) == 1:
            pairs[text] = theirs[rows[0]]
    return pairs
