"""Finding stations by their ids and names, as people write them."""

from __future__ import annotations

from collections.abc import Sequence

from ..io.spellings import TextIndex
from ..problem import Network, Stations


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
