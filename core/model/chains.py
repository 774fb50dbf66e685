"""The one walk along corridors: from an edge, both ways, for as long as another continues it.

Bottlenecks, the fit to counts, the scan of losses and the printed map differ only in what they
count as continuing. QGIS's process imports this too, so it uses only the standard library.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Callable, Generic, TypeVar

E = TypeVar("E")  # an edge or an arc
N = TypeVar("N")  # a node


@dataclass(frozen=True)
class Chain(Generic[E, N]):
    """Edges that follow each other. The edge at ``i`` joins the nodes at ``i`` and ``i + 1``."""

    edges: list[E]
    nodes: list[N]


class ChainWalk(Generic[E, N]):
    """Grows chains, each from an edge called its seed: first backwards, then forwards.

    Args:
        ends: The start and the end of each edge, in order of preference.
        fit: Given a seed, a node that its chain has reached and an edge there, how well that edge
            continues the chain; 0 for not at all. The first of the best is taken.
        directed: Whether the edges are arcs. A chain then follows their direction, and passes no
            node twice, or it would turn back along the opposite arcs.

    Attributes:
        left: The edges that a chain may still take, with their ends.
    """

    def __init__(
        self,
        ends: Mapping[E, tuple[N, N]],
        fit: Callable[[E, N, E], float] = lambda *_: 1,
        directed: bool = False,
    ) -> None:
        self.left, self._fit, self._directed = dict(ends), fit, directed
        self._leaving: dict[N, list[tuple[E, N]]] = defaultdict(list)
        self._entering = defaultdict(list) if directed else self._leaving
        for edge, (start, end) in ends.items():
            self._leaving[start].append((edge, end))
            self._entering[end].append((edge, start))

    def __iter__(self) -> Iterator[Chain[E, N]]:
        """Chains that share no edge. The first edge that is left is the seed of the next."""
        for seed in filter(self.left.__contains__, list(self.left)):
            chain = self.through(seed)
            for edge in chain.edges:
                del self.left[edge]
            yield chain

    def through(self, seed: E) -> Chain[E, N]:
        """The chain of this seed, whose edges stay free for others."""
        edges, nodes = [seed], list(self.left[seed])
        taken, passed = {seed}, set(nodes)

        def fit(way: tuple[E, N]) -> float:
            edge, far = way
            is_behind = far in passed if self._directed else edge in taken
            return 0 if is_behind or edge not in self.left else self._fit(seed, nodes[-1], edge)

        for at_node in self._entering, self._leaving:
            edges.reverse()  # so that the end which grows is the last
            nodes.reverse()
            while ways := list(filter(fit, at_node[nodes[-1]])):
                edge, far = max(ways, key=fit)
                edges.append(edge)
                nodes.append(far)
                taken.add(edge)
                passed.add(far)
        return Chain(edges, nodes)
