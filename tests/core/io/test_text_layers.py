"""The file behind a CSV layer, read with the fields that were chosen in QGIS."""

import pytest

from rffa.core.io.cells.input_table import InputTable, QgisLayer, TableFile
from rffa.core.schema import DEMAND_ROLES
from rffa.core.worker.inputs import demand_from
from rffa.core.worker.requests import DemandInput


@pytest.mark.parametrize(
    ("content", "as_qgis_reads_it", "chosen"),
    [
        (",mine,port,tons\n0,A,B,5\n1,C,D,7\n", "field_1 mine port tons", slice(1, 4)),
        ("mine,port,t,\nA,B,5,x\nC,D,7,y\n", "mine port t field_4", slice(3)),
        (",min\xe9,port,tons\n0,A,B,5\n1,C,D,7\n", "field_1 min\ufffd port tons", slice(1, 4)),
    ],
)
def test_a_column_with_no_header_does_not_make_the_first_row_one(
    content, as_qgis_reads_it, chosen, write, pairs_of
):
    path, header = write(content.encode("cp1252")), as_qgis_reads_it.split()
    names, file = (
        dict(zip(DEMAND_ROLES, [*header[chosen], "", ""])),
        TableFile(path, "", "", "lines", []),
    )
    source = DemandInput(
        QgisLayer(InputTable("od", [], {}, {}), header, names, {}, file), None, None
    )
    assert pairs_of(demand_from(source, None)) == {("A", "B"): 5, ("C", "D"): 7}
