"""Laying one network over another, so that the same track is the same arc in both."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..inputs.globe import GeodesicCrs
from ..matching import UNMATCHED, match_arcs, match_nodes
from ..problem import Network
from .cutting import SplitArcs, cut_arcs


class Overlay(NamedTuple):
    """Both networks, with the same nodes and in the new one's CRS."""

    old: SplitArcs
    new: SplitArcs
    match: Ints  # each old piece's number among the new ones, or UNMATCHED


def overlay(old: Network, new: Network) -> Overlay:
    """Where only one has a node on a line, such as a station, the other is cut there too."""
    metre = None
    if old.shapes and new.shapes and old.shapes.crs and new.shapes.crs:
        geodesic = GeodesicCrs(new.shapes.crs)
        xy, metre = (
            geodesic.transform_from(GeodesicCrs(old.shapes.crs), old.shapes.xy),
            geodesic.metre,
        )
        old = replace(old, shapes=replace(old.shapes, xy=xy, crs=new.shapes.crs))
    old, new = _with_common_nodes(old, new, match_nodes(old, new))
    whole = _matched(*(SplitArcs(network, np.arange(network.arc_count)) for network in (old, new)))
    old_only = np.flatnonzero(whole.match == UNMATCHED)
    new_only = np.setdiff1d(np.arange(new.arc_count), whole.match)
    if metre is None or not len(old_only) or not len(new_only):
        return whole
    return _matched(
        cut_arcs(old, old_only, _ends_of(new, new_only), metre),
        cut_arcs(new, new_only, _ends_of(old, old_only), metre),
    )


def _with_common_nodes(old: Network, new: Network, node: Ints) -> tuple[Network, Network]:
    """The new network's nodes, then those that only the old one has."""
    own = node == UNMATCHED
    node = np.where(own, new.node_count + np.cumsum(own) - 1, node)
    ids = np.append(new.node_id, old.node_id[own])
    names = np.append(new.node_name, old.node_name[own])
    return (
        replace(old, tail=node[old.tail], head=node[old.head], node_id=ids, node_name=names),
        replace(new, node_id=ids, node_name=names),
    )


def _matched(old: SplitArcs, new: SplitArcs) -> Overlay:
    same_nodes = np.arange(old.network.node_count)
    return Overlay(old, new, match_arcs(old.network, new.network, same_nodes))


def _ends_of(network: Network, arcs: Ints) -> Floats:
    """The nodes' positions; NaN for those that end none of these arcs."""
    is_end = np.isin(np.arange(network.node_count), [network.tail[arcs], network.head[arcs]])
    return np.where(is_end[:, None], network.node_xy, np.nan)
