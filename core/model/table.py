"""An output layer as plain columns."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array, Ints, take_texts
from ..schema import Output
from .problem import Network
from .shapes import Shapes, concatenated


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """A result: the rows of one of the toolbox's output layers. ``len`` counts them.

    Attributes:
        columns: A numpy array for each field. NaN stands for an empty value.
        shapes: A line or a point for each row, or None if the table has no geometry.
    """

    columns: dict[str, Array]
    shapes: Shapes | None = None

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def __repr__(self) -> str:
        fields = ", ".join([*self.columns, *(["geometry"] if self.shapes else [])])
        return f"<{type(self).__name__} of {len(self):,} rows: {fields}>"

    def to_pandas(self) -> Any:
        """The columns as a pandas DataFrame, without the geometry. It needs pandas."""
        import pandas as pd

        return pd.DataFrame(self.columns)

    def to_geopandas(self) -> Any:
        """A GeoDataFrame in the CRS of the lines. It needs geopandas.

        A row that cannot be drawn has None as its geometry.
        """
        import geopandas as gpd

        wkb = [(self.shapes and self.shapes.wkb(row)) or None for row in range(len(self))]
        crs = (self.shapes and self.shapes.crs) or None
        return gpd.GeoDataFrame(self.to_pandas(), geometry=gpd.GeoSeries.from_wkb(wkb, crs=crs))


def output_table(output: Output, shapes: Shapes | None = None, **columns: Array) -> Table:
    """With exactly the fields that the schema gives this output, in its order."""
    names = [*output.fields, *(name for name in output.optional if name in columns)]
    if set(columns) != set(names):
        raise KeyError(f"the columns and the schema differ in {set(columns) ^ set(names)}")
    return Table({name: columns[name] for name in names}, shapes)


def arc_table(output: Output, network: Network, arcs: Ints, **more: Array) -> Table:
    """The columns that every layer of arcs has, and these."""
    tail, head = network.tail[arcs], network.head[arcs]
    return output_table(
        output,
        network.shapes and network.shapes.take(arcs),
        line_id=network.line_id[arcs],
        from_id=take_texts(network.node_id, tail),
        to_id=take_texts(network.node_id, head),
        from_name=take_texts(network.node_name, tail),
        to_name=take_texts(network.node_name, head),
        length_km=network.length_km[arcs],
        **more,
    )


def whole_table(parts: Iterable[Table]) -> Table:
    """Large tables come in parts, so that QGIS can write each before the next is made."""
    tables = list(parts)
    names = tables[0].columns
    columns = {name: np.concatenate([part.columns[name] for part in tables]) for name in names}
    shapes = [part.shapes for part in tables if part.shapes]
    return Table(columns, concatenated(shapes) if shapes else None)
