import pytest

from rffa.core.io.cells.headers import guess_column


@pytest.mark.parametrize(
    "header",
    [
        "origin_id;dest_id;volume",
        "origin;destination;volume",
        "ORG;DST;QTY",
        "From Station;ToStation;Tonnes (2019)",
        "O;D;Flow [t/year]",
        "Estacao_Origem;Estação de Destino;TU",
        "Origen;Estación destino;Toneladas",
        "Gare d'origine;Gare d’arrivée;Quantité",
        "Versandbahnhof;Empfangsbahnhof;Menge in t",
        "发站;到站;运量（吨）",
        "起点;终点;货运量",
        "发站 Origin;到站 Destination;运量 Volume",
    ],
)
def test_demand_columns_are_found_in_six_languages(header):
    expected = header.split(";")
    names = ["fid", "UF_Origem", "TKU", "Volume (t-km)", *expected]
    assert [guess_column(role, names) for role in ("origin", "destination", "volume")] == expected


@pytest.mark.parametrize(
    ("role", "names", "expected"),
    [
        ("origin", ["origin_name", "origin_id"], "origin_id"),
        ("origin", ["Origin (name)", "Origin (code)"], "Origin (code)"),
        ("origin", ["source", "from"], "from"),
        ("origin", ["origin", "from"], None),
        ("volume", ["tonnes_2018", "tonnes_2019"], None),
        ("volume", ["value", "tonnes"], "tonnes"),
        ("price", ["cost", "value"], None),
        ("price", ["Preço por tonelada"], "Preço por tonelada"),
        ("station_id", ["fid", "id", "name"], "id"),
        ("station_id", ["fid", "OBJECTID", "name"], None),
        ("station_id", ["Código da estação"], "Código da estação"),
        ("station_name", ["name_zh", "name", "name_en"], "name"),
        ("station_name", ["name_zh", "name_en"], None),
        ("station_name", ["站名"], "站名"),
        ("production", ["Produção (t)", "Atração (t)"], "Produção (t)"),
        ("attraction", ["production", "attraction"], "attraction"),
    ],
)
def test_the_best_header_wins_and_a_tie_is_no_guess(role, names, expected):
    assert guess_column(role, names) == expected
