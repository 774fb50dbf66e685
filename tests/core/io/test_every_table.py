"""Blanks, yes and no, units, decimal marks and spellings mean the same in every table."""

import pandas as pd
import pytest

from rffa.core import InputError, gravity_demand, read_problem, read_projects, solve, validate

LINES = "from_id,to_id,length_km,capacity\nA,B,10,50\nB,C,20,60\n"
DEMAND = {"origin": ["A"], "destination": ["C"], "volume": [30], "goods": ["coal"]}
BLANKS = ["NULL", "null", "n/a", "#N/A", "-", "NA", "None", "NaN", "?", "<Null>"]


def track(**columns):
    return {"from_id": ["A", "B"], "to_id": ["B", "C"], "length_km": [10, 20], **columns}


def cost_by_gauge(gauges, field="gauge"):
    lines, columns = track(**{field: gauges}), {"system": field}
    return solve(read_problem(lines, DEMAND, columns=columns, transfer_cost=100)).objective / 30


def commodities(table, **settings):
    columns = {"commodity": "goods"}
    return read_problem(track(), DEMAND, columns=columns, commodities=table, **settings).commodities


def warnings(caplog):
    return " ".join(each.getMessage() for each in caplog.records if each.levelname == "WARNING")


@pytest.mark.parametrize("other", [*BLANKS, "1435 mm", "1.435", "1,435 m", 1.435, "1435.0"])
def test_a_blank_or_another_spelling_of_a_gauge_costs_no_transfer(other):
    assert cost_by_gauge(["1435", other]) == 30


def test_other_gauges_and_numbered_owners_stay_apart():
    assert cost_by_gauge(["1435", "1.6"]) == cost_by_gauge(["1", "1000"], "owner") == 130
    assert cost_by_gauge(["1", "1000"]) == 30


def test_near_identical_owners_are_one_and_both_spellings_are_named(caplog):
    assert cost_by_gauge(["Vitória-Minas", "VITORIA MINAS."], "owner") == 30
    assert "“VITORIA MINAS.” = “Vitória-Minas”" in warnings(caplog)


@pytest.mark.parametrize("blank", BLANKS)
def test_blank_end_ids_do_not_join_lines(blank):
    lines = {"from_id": [1, 2, 1, blank], "to_id": [2, 3, blank, 3], "length_km": [10, 20, 1, 1]}
    demand = {"origin": [1], "destination": [3], "volume": [1]}
    assert solve(read_problem(lines, demand)).objective == 30


def test_a_place_may_be_called_nan_or_none(caplog):
    read_problem(track(from_id=["A", "NAN"], to_id=["NAN", "C"], capacity=[9, 9]), DEMAND)
    assert not warnings(caplog)
    problem = read_problem(track(from_id=["A", "None"], to_id=["None", "C"]), DEMAND)
    assert solve(problem).objective == 900
    assert "“None” in “from_id” is read as a name" in warnings(caplog)


@pytest.mark.parametrize("blank", BLANKS)
def test_a_blank_is_no_project_and_bars_nothing(blank):
    lines = track(
        capacity=[5, 5], project=["up", blank], project_cost=[7, None], new_capacity=[9, None]
    )
    assert list(read_projects(lines, DEMAND).name) == ["up"]
    assert not commodities({"commodity": ["coal"], "barred": [blank]}).barred.any()


@pytest.mark.parametrize("words", ["no yes", "N Y", "Não Sim", "FALSCH WAHR", "否 是", "NULL 1"])
def test_words_for_yes_and_no_close_lines_and_set_directions(words):
    flags = words.split()
    assert read_problem(track(), DEMAND, closed=flags).network.length_km.tolist() == [10, 10]
    one_way = read_problem(track(direction=flags), DEMAND, value_forward="true", value_both="false")
    assert one_way.network.length_km.tolist() == [10, 10, 20]


def test_a_dash_may_be_a_direction():
    network = read_problem(track(direction=["+", "-"]), DEMAND, value_backward="-").network
    assert network.length_km.tolist() == [10, 10, 20]


@pytest.mark.parametrize("units", [",,km,t/year", "(id),(id),[km],[t]", "-,-,km,", "text,text,,t"])
@pytest.mark.parametrize("read", [str, pd.read_csv])
def test_a_row_of_units_is_skipped(units, read, write, caplog):
    path = write(LINES.replace("\n", f"\n{units}\n", 1), "lines.csv")
    assert read_problem(read(path), DEMAND).network.capacity.tolist() == [50, 50, 60, 60]
    assert not warnings(caplog)


def test_units_are_skipped_in_commodities_stations_and_counts(write):
    table = write("commodity,train_t,empty\n,t,share\ncoal,6000,0.5\n")
    assert commodities(table).train_t.tolist() == [6000]
    stations = write("id,production,attraction\n,t/year,t/year\nA,8,0\nC,0,8\n")
    assert gravity_demand(track(), stations).volume == pytest.approx(8)
    lines = write("from_id,to_id,length_km,observed\n,,km,t\nA,B,10,30\nB,C,20,90\n")
    assert validate(solve(read_problem(lines, DEMAND)), lines).ratio == 0.5


def test_what_a_row_of_units_says_is_heeded(write, caplog):
    read_problem(write(LINES.replace("\n", "\n,,m,1000 t\n", 1)), DEMAND)
    assert "set “Length factor” to 0.001" in warnings(caplog)
    assert "“capacity (1000 t)” is read as it stands" in warnings(caplog)


@pytest.mark.parametrize("row", ["M,T,km,t", "A,C,ten,t", ",,7,t"])
def test_a_row_with_a_name_or_a_number_is_not_one_of_units(row, write):
    with pytest.raises(InputError, match=r"row 2 of .* not a number"):
        read_problem(write(LINES.replace("\n", f"\n{row}\n", 1)), DEMAND)


@pytest.mark.parametrize("header", ["train_t (t)", "Net tonnes per train", "Train load [t]"])
def test_the_train_load_is_found_by_usual_headers(header):
    assert commodities({"commodity": ["coal"], header: [6000]}).train_t.tolist() == [6000]


def test_figures_that_nothing_uses_get_a_warning(caplog):
    commodities({"commodity": ["coal"], "Zuggewicht": [6000]})
    assert "are not used: Zuggewicht" in warnings(caplog)


@pytest.mark.parametrize("cells", ["6.000;80%", "6,000;0,8", "6 000 t;80 %"])
def test_a_train_load_has_thousands_and_a_share_may_be_in_percent(cells, write):
    read = commodities(write(f"commodity;train_t;empty\ncoal;{cells}\n".replace("0,8", "0.8")))
    assert (read.train_t.tolist(), read.empty.tolist()) == ([6000], [0.8])


def test_a_doubtful_amount_stops_the_run_as_in_the_demand_but_a_length_does_not(write):
    lines = write("from_id;to_id;length_km;capacity\nA;C;12.345;1.500\n")
    with pytest.raises(InputError, match=r'capacity is "1\.500", which may be 1\.5 or 1500'):
        read_problem(lines, DEMAND)
    network = read_problem(lines, DEMAND, columns={"capacity": None}).network
    assert network.length_km[0] == 12.345
    assert read_problem(lines, DEMAND, decimal_mark=",").network.capacity[0] == 1500


def test_costs_and_prices_may_have_a_currency():
    problem = read_problem(track(cost=["R$ 1.200,50", "3,5 €"]), {**DEMAND, "price": ["$9,000.5"]})
    assert problem.network.cost.tolist() == [1200.5, 1200.5, 3.5, 3.5]
    assert problem.demand.price.tolist() == [9000.5]


@pytest.mark.parametrize("name", ["ALL", "Total", "Soma", "合计"])
@pytest.mark.parametrize(
    "demand",
    [
        "origin,destination,volume\nB,C,40\n{0},C,40\nTotal general,,80\n",
        "from/to,{0},B,C\nB,,,40\n{0},,,40\nC,,,\nTotal general,,,80\n",
    ],
)
def test_a_station_is_never_taken_for_a_total(name, demand, write):
    problem = read_problem(track(from_id=[name, "B"]), write(demand.format(name)))
    assert solve(problem).objective == 40 * 20 + 40 * 30


def test_a_station_whose_row_is_the_sum_of_the_others_is_no_margin(write):
    demand = write("from/to,B,C\nB,,4\nC,3,\nA,3,4\n")
    assert read_problem(track(), demand).demand.volume.sum() == 14


def test_a_margin_is_told_from_a_station_by_its_spelling(write):
    demand = write("from/to,ALL,B,C,All\nALL,,,4,4\nB,,,3,3\nC,1,,,1\nAll,1,,7,8\n")
    assert read_problem(track(from_id=["ALL", "B"]), demand).demand.volume.sum() == 8


def test_the_stations_total_is_skipped_unless_the_lines_name_it(write):
    stations = write("id;production;attraction\n-;-;-\nA;4,5;0\nC;0;4,5\nTotal;4,5;4,5\n")
    assert gravity_demand(track(), stations).volume == pytest.approx(4.5)
    lines = track(from_id=["A", "Total"], to_id=["Total", "C"])
    assert gravity_demand(lines, stations).volume == pytest.approx(9)
    assert read_problem(track(), DEMAND, stations).stations.id.tolist() == ["A", "C"]
