import pytest

from rffa.core import InputError, read_problem

LINES = {"from_id": ["A", "B"], "to_id": ["B", "C"], "length_km": [1, 1], "capacity": [9, 9]}
STATIONS = {"id": ["A", "B", "C"], "name": ["Alder", "Birch", "Cedar"]}
DEMAND = {
    "origin": ["A", "A", "B", "B"],
    "destination": ["C", "C", "C", "B"],
    "commodity": ["soy", "ore", "maize", "soy"],
    "volume": [100] * 4,
}
COMMODITIES = {"commodity": ["soy", "maize", "ore"], "group": ["grain", "grain", None]}


@pytest.fixture
def tonnes(tmp_path):
    def in_year(text, year=2027):
        (tmp_path / "growth.csv").write_text(text, encoding="utf-8")
        given = {"commodities": COMMODITIES, "columns": {"commodity": "commodity"}}
        years = {"growth": tmp_path / "growth.csv", "base_year": 2025, "year": year}
        problem = read_problem(LINES, DEMAND, STATIONS, **given, **years)
        return pytest.approx([*problem.demand.volume, *problem.left_out.volume])

    return in_year


def test_the_last_row_that_matches_by_then_holds(tonnes):
    table = "commodity,rate,from_year\n,1,\nGrain,4,\nmaize,2,2026\n"
    assert tonnes(table) == [108.16, 102.01, 106.08, 108.16]
    assert tonnes(table, None) == [100] * 4


def test_stations_narrow_a_row_by_id_or_name_and_the_rest_stays(tonnes):
    assert tonnes("origin,destination,rate\nalder,,-10\nB,Cedar,10\n") == [81, 81, 121, 100]


@pytest.mark.parametrize(
    "table",
    [
        "commodity,rate\n,2.5%\nore,0%\n",
        "commodity;rate\n-;2,5 %\nore;0\n",
        "Commodity,Rate (%),note\nNULL,2.500,a guess\nore,0,\n",
        "commodity,rate\n,% a year\n,2.5\nore,0\n",
    ],
)
def test_rates_are_read_as_other_numbers_are(tonnes, table):
    assert tonnes(table, 2026) == [102.5, 100, 102.5, 102.5]


@pytest.mark.parametrize(
    ("table", "year", "words"),
    [
        ("commodity,rate\n,1\ngrains,4\n", 2025, "row 3 .*“grains” .perhaps “grain”"),
        ("commodity,origin,rate\nore,B,4\n", 2030, "No demand matches row 2"),
        ("commodity,rate\nore,\nsoy,1\n", 2030, "Give row 2 .* a rate"),
        ("commodity,rate\nore,-101\n", 2030, "Give row 2 .* a rate"),
        ("rate,from_year\n1,2030.5\n", 2030, "2030.5 in row 2"),
        ("commodity,growth\nore,1\n", 2030, "needs a column “rate”"),
        ("rate\n1\n", 2024, "2024 must be the base year, 2025"),
        ("rate\n-100\n", 2026, "no usable demand"),
    ],
)
def test_a_wrong_row_is_named(tonnes, table, year, words):
    with pytest.raises(InputError, match=words):
        tonnes(table, year)


def test_fractions_and_misspelt_columns_get_warnings(tonnes, caplog):
    assert tonnes("comodity,rate\nore,0.04\n", 2026) == [100.04] * 4
    assert "0.04 is 0.04% a year" in caplog.text
    assert "not used: comodity" in caplog.text
