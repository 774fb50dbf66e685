import pytest

from rffa.core.errors import InputError
from rffa.core.io.cells.headers import ChosenColumns
from rffa.core.io.od.reader import DemandQuery, read_demand_grid
from rffa.core.io.qgis_layers import layer_grid


def layer(header, *rows, chosen=("", "", "", "")):
    grid = layer_grid("od", header, list(zip(*rows)), range(10, 10 + len(rows)))
    return read_demand_grid(grid, DemandQuery(ChosenColumns(*chosen)), 'Give a "Demand file".')


def test_chosen_fields_are_read_and_rows_know_their_feature(pairs_of):
    rows = layer(["a", "b", "c", "d"], [1, 2, "1,5", 9], [2, 1, "3", 8], chosen="abcd")
    assert pairs_of(rows) == {("1", "2"): 1.5, ("2", "1"): 3}
    assert rows.price.tolist() == [9, 8]
    assert rows.where(1) == "feature 11 of od"


@pytest.mark.parametrize(
    "table",
    [
        [["fid", "zone", "1", "2"], [1, 1, 0, 5], [2, 2, 7, 0]],
        [["fid", "zone", "1", "2"], [1, 2, 7, 0], [2, 1, 0, 5]],
        [["field_1", "1", "2", "fid"], ["1", "0", "5", 1], ["2", "7", "0", 2]],
        [["Freight", "field_2", "field_3"], ["from", "to", "t"], ["1", "2", "5"], ["2", "1", "7"]],
    ],
)
def test_a_layer_may_be_a_matrix_or_have_a_title(pairs_of, table):
    assert pairs_of(layer(*table)) == {("1", "2"): 5, ("2", "1"): 7}


@pytest.mark.parametrize(
    "table",
    [
        [["from;to;tonnes"], ["A;B;1"]],
        [["from", "to", "tonnes"], ["S\ufffdo Lu\ufffds", "B", "1"]],
        [["from", "to", "tonnes"], ["SÃ£o Paulo", "B", "1"]],
        [["field_1", "field_2", "field_3"], ["1", "0", "5"], ["2", "7", "0"]],
        [["from", "to", "tonnes", "field_4"], ["A", "B", "1", "5"], ["B", "A", "2", None]],
    ],
)
def test_a_file_that_qgis_misread_points_to_the_file_parameter(table):
    with pytest.raises(InputError, match='"Demand file"'):
        layer(*table)
