"""The network without directions: its links, and the corridors that they form between junctions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ...arrays import Ints
from ...model.problem import Network


class Link(NamedTuple):
    """The track between two neighbouring nodes, in both directions."""

    arcs: tuple[int, ...]  # the first runs from start to end
    start: int
    end: int


class Run(NamedTuple):
    """Links that follow each other."""

    links: list[Link]
    nodes: list[int]  # one more than the links


def links_of(network: Network) -> list[Link]:
    """An arc's opposite is on its own line or else, as on double track, on another one-way line.

    Where several of those lie side by side, the most alike are paired, whatever their order.
    """
    columns = network.tail.tolist(), network.head.tolist(), network.line_id.tolist()
    keys, links = dict(enumerate(zip(*columns))), []
    by_size = np.lexsort((network.cost, network.capacity, network.length_km)).tolist()
    for detail, order in ((3, list(keys)), (2, by_size)):
        waiting: dict[tuple[int, ...], list[int]] = defaultdict(list)
        for arc in filter(keys.__contains__, order):
            tail, head, line = keys[arc]
            if opposites := waiting[(head, tail, line)[:detail]]:
                first, second = sorted((opposites.pop(0), arc))
                links.append(Link((first, second), *keys[first][:2]))
                del keys[first], keys[second]
            else:
                waiting[(tail, head, line)[:detail]].append(arc)
    return sorted(links + [Link((arc,), tail, head) for arc, (tail, head, _) in keys.items()])


def runs_of(links: Iterable[Link]) -> Iterator[Run]:
    """Each link once, in runs that end wherever other than two of these links meet."""
    left = dict.fromkeys(links)
    at_node = defaultdict(list)
    for link in left:
        at_node[link.start].append(link)
        at_node[link.end].append(link)

    def onward(node: int) -> Iterator[tuple[Link, int]]:
        while len(at_node[node]) == 2 and (ways := [e for e in at_node[node] if e in left]):
            del left[ways[0]]
            node = ways[0].start + ways[0].end - node
            yield ways[0], node

    for seed in list(left):
        if seed in left:
            del left[seed]
            after, before = list(onward(seed.end)), list(onward(seed.start))[::-1]
            yield Run(
                [*(link for link, _ in before), seed, *(link for link, _ in after)],
                [*(node for _, node in before), seed.start, seed.end, *(node for _, node in after)],
            )


def arcs_of(links: Iterable[Link]) -> Ints:
    return np.array(sorted(arc for link in links for arc in link.arcs), np.int64)
