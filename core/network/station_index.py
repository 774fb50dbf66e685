"""Finding stations by their ids and names, as people write them."""

from __future__ import annotations

import re
import unicodedata
import zlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Callable

from ..io.grid import Cell
from ..problem import Network, Stations

_WHOLE_NUMBER = re.compile(r"(-?\d+)\.0+")
_LONGEST = 200  # characters. An array of texts is as wide as its longest, which may be a footnote
_LEADING_ZEROS = re.compile(r"^0+(?=\d+$)")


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


def normalise_name(text: str) -> str:
    """Without case, spacing, accents, leading zeros, or a spreadsheet's leading apostrophe."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    # Only Latin, Greek and Cyrillic accents go: in other scripts, marks make other letters.
    bare = "".join(c for c in letters if not (c.isspace() or "\u0300" <= c <= "\u036f"))
    return _LEADING_ZEROS.sub("", bare.removeprefix("'"))


def spelling_key(text: str) -> str:
    """What is left without case and spacing. Unlike ``normalise_name``, it keeps 01 from 1."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def first_spellings(texts: Iterable[str]) -> dict[str, str]:
    """For each text, the first that differs from it by no more than case and spacing."""
    first: dict[str, str] = {}
    return {text: first.setdefault(spelling_key(text), text) for text in dict.fromkeys(texts)}


class TextIndex:
    """The rows that bear a text: exactly if any does, and else loosely."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._texts = texts
        self._exact = self._rows_by(str)
        self._loose: dict[str, list[int]] | None = None

    def exactly(self, text: str) -> list[int]:
        return self._exact.get(text, [])

    def loosely(self, text: str) -> list[int]:
        if self._loose is None:
            self._loose = self._rows_by(normalise_name)
        return self._loose.get(normalise_name(text), [])

    def _rows_by(self, key: Callable[[str], str]) -> dict[str, list[int]]:
        rows = defaultdict(list)
        for row, text in enumerate(self._texts):
            if text:
                rows[key(text)].append(row)
        return rows


def pair_up(texts: Sequence[str], known: Sequence[str]) -> dict[str, str]:
    """The known text that each text stands for, where that is beyond doubt."""
    theirs, ours = list(dict.fromkeys(known)), list(dict.fromkeys(texts))
    index, own = TextIndex(theirs), TextIndex(ours)
    pairs = {text: text for text in ours if index.exactly(text)}
    for text in ours:
        if text not in pairs and len(rows := index.loosely(text)) == len(own.loosely(text)) == 1:
            pairs[text] = theirs[rows[0]]
    return pairs


class StationIndex:
    """The stations and, if the user named them, the nodes too."""

    def __init__(self, network: Network, stations: Stations) -> None:
        self.ids: list[str] = stations.id.tolist()
        self.nodes: list[int] = stations.node.tolist()
        if network.has_end_ids:
            known = set(self.ids)
            others = [
                (text, n) for n, text in enumerate(network.node_id.tolist()) if text not in known
            ]
            self.ids += [text for text, _ in others]
            self.nodes += [node for _, node in others]
        self._by_id, self._by_name = TextIndex(self.ids), TextIndex(stations.name.tolist())

    def has_two_readings(self, texts: Sequence[str]) -> bool:
        """Whether the texts are all ids and all names too, but not of the same stations."""
        readings = [[index.exactly(t) for t in texts] for index in (self._by_id, self._by_name)]
        nodes = [[{self.nodes[entry] for entry in each} for each in found] for found in readings]
        return all(map(all, readings)) and any(not a & b for a, b in zip(*nodes))

    def find(self, texts: Sequence[str]) -> list[list[int]]:
        """For each text an entry of each node that it could mean: none, one, or too many.

        A text that is one station's id and another's name is read as most of the others are.
        """
        indexes = sorted(
            (self._by_id, self._by_name),
            key=lambda index: -sum(bool(index.exactly(text)) for text in texts),
        )
        lookups = [index.exactly for index in indexes] + [index.loosely for index in indexes]
        found = (next(filter(None, (lookup(text) for lookup in lookups)), []) for text in texts)
        return [list({self.nodes[row]: row for row in reversed(rows)}.values()) for rows in found]
