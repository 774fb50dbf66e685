"""Commodities, trains and empties, from tables to the problem."""

import numpy as np
import pytest

from rffa.core import InputError, read_problem

LINES = {"from_id": [*"AB"], "to_id": [*"BC"], "length_km": [100, 50], "capacity": [20, 20]}
DEMAND = {
    "origin": [*"AAAB"],
    "destination": [*"CCCB"],
    "volume": [10, 20, 40, 5],
    "goods": ["coal", "grain", " Coal", "grain"],
}
BY_GOODS = {"commodity": "goods"}


def read(demand=DEMAND, lines=LINES, **settings):
    return read_problem(lines, demand, **{"columns": BY_GOODS, **settings})


def csv(tmp_path, text, name="kinds.csv", encoding="utf-8"):
    (tmp_path / name).write_text(text, encoding=encoding)
    return tmp_path / name


def test_pairs_add_up_by_commodity_and_those_left_out_keep_theirs():
    problem = read()
    names = problem.commodities.name[problem.demand.commodity]
    assert dict(zip(names, problem.demand.volume)) == {"coal": 50, "grain": 20}
    assert (list(problem.left_out.commodity), list(problem.left_out.volume)) == (["grain"], [5])


def test_a_commodity_is_pointed_out_but_never_guessed(caplog):
    problem = read(columns=None)
    assert problem.is_plain
    assert list(problem.demand.volume) == [70]
    assert np.isnan(problem.demand.price).all()
    assert "“goods” looks like the commodity" in caplog.text
    with pytest.raises(InputError, match=r"no “Commodity field”.*“goods”.*columns="):
        read(columns=None, commodities={"commodity": ["coal"]})


def test_the_table_fills_its_gaps_from_the_settings(tmp_path):
    text = (
        "Güter 2030\nCommodity;Train T;EMPTY;cost factor;empty_cost\n"
        "ore;9000;;;\nGRAIN;;0,8;;0,1\ncoal;6000,5;;0,7;\n"
    )
    table = csv(tmp_path, text, encoding="cp1252")
    kinds = read(commodities=table, train_load=1500, empty_return=1).commodities
    assert list(kinds.name) == ["GRAIN", "coal"]  # ore has no tonnes
    columns = kinds.train_t, kinds.empty, kinds.cost_factor, kinds.empty_cost
    assert np.array(columns).tolist() == [[1500, 6000.5], [0.8, 1], [1, 0.7], [0.1, 0.35]]


def test_a_table_of_names_alone_will_do(tmp_path):
    problem = read(commodities=csv(tmp_path, "goods\ngrain\ncoal\n"))
    assert list(problem.commodities.name) == ["grain", "coal"]
    assert not problem.in_trains


@pytest.mark.parametrize("settings", [{"train_load": 10}, {"empty_return": 0.5}])
def test_trains_and_empties_need_no_commodities(settings):
    kinds = read(columns=None, **settings).commodities
    assert list(kinds.name) == [""]
    assert (kinds.in_trains, kinds.empty[0]) == (
        "train_load" in settings,
        settings.get("empty_return", 0),
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("commodity,empty\ncoal,1\n", r"Unknown commodities.*“grain”; first in row 1 of demand"),
        (
            "commodity,empty\ncoal,1\ngrain,1\nCOAL ,0\n",
            r"twice: in row 2 .* and in row 4 of kinds",
        ),
        ("commodity,train_t\ncoal,0\ngrain,5\n", r"“coal” is 0 in row 2 of kinds"),
        ("commodity,train_t\ncoal,9\ngrain,\n", r"“grain” has no train load in row 3 of kinds"),
        ("commodity,empty\ncoal,-1\ngrain,1\n", r"“empty” is -1.0 in row 2"),
        ("commodity,empty\ncoal,1\ngrain,yes\n", r'row 3 of kinds.csv, empty is "yes"'),
        ("commodity,empty\ncoal,1\n,1\ngrain,1\n", r"no commodity in row 3"),
        ("kind,empty\ncoal,1\n", r"needs a column “commodity”.*kind, empty"),
        ("commodity,barred\ncoal,axle < 23\ngrain,\n", r"row 2 .*barred=\{'coal'"),
    ],
)
def test_a_bad_table_is_refused_by_its_row(text, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(commodities=csv(tmp_path, text))


def test_a_train_load_of_nothing_is_refused():
    with pytest.raises(InputError, match="“Train load” is 0"):
        read(train_load=0)


def test_a_row_with_no_commodity_is_reported(caplog):
    demand = {**DEMAND, "goods": ["coal", None, "coal", "coal"]}
    assert list(read(demand).commodities.name) == ["coal", ""]
    assert "no commodity are routed as one more: 1, the first in row 1" in caplog.text
    with pytest.raises(InputError, match="no commodity in row 1 of demand"):
        read(demand, commodities={"commodity": ["coal"]})


def test_a_total_is_no_commodity():
    demand = {**DEMAND, "volume": [10, 20, 30, 0], "goods": ["coal", "grain", "Total", "x"]}
    assert list(read(demand).commodities.name) == ["coal", "grain"]


def test_a_matrix_has_no_commodities():
    matrix = {"from/to": ["A", "C"], "A": [0, 5], "C": [7, 0]}
    with pytest.raises(InputError, match="is a matrix, so it has no column “goods”"):
        read(matrix)


def test_a_misspelt_header_gets_a_warning(caplog):
    read(commodities={"commodity": ["coal", "grain"], "trian_t": [5, 6]})
    (said,) = (each for each in caplog.records if "are not used: trian_t" in each.getMessage())
    assert said.levelname == "WARNING"


def test_barred_lines_become_arcs():
    problem = read(barred={"Coal": [False, True]}, closed=[True, False])
    assert problem.commodities.barred.tolist() == [[True, True], [False, False]]
    with pytest.raises(InputError, match="“ore”, which is not among the commodities"):
        read(barred={"ore": [False, True]})


@pytest.mark.parametrize(("capacity", "is_doubted"), [(7300, False), (30_000_000, True)])
def test_tonnes_that_are_taken_for_trains_get_a_warning(capacity, is_doubted, caplog):
    read(lines={**LINES, "capacity": [capacity] * 2}, train_load=10)
    assert ("Capacities are read as trains" in caplog.text) == is_doubted


@pytest.mark.parametrize(
    "names",
    [
        ["iron ore", "steel coil"],
        ["hot rolled coil", "crude iron ore", "salt"],
        ["class 1", "class 2"],
    ],
)
def test_a_table_of_names_alone_is_not_split_at_their_spaces(tmp_path, names):
    demand = {**DEMAND, "goods": (2 * names)[:4]}
    table = csv(tmp_path, "\n".join(["commodity", *names, ""]))
    assert list(read(demand, commodities=table).commodities.name) == names
