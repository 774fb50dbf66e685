import pytest

from rffa.core.errors import InputError
from rffa.core.io.formats import guards

CLEAN = "origin,destination,volume\nA,B,10\nB,C,2.5\n"
PAIRS = {("A", "B"): 10, ("B", "C"): 2.5}


@pytest.mark.parametrize(
    "text",
    [
        *(CLEAN.replace(",", separator) for separator in (";", "\t", "|", "   ", ", ", "，")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n", ",,\n")),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace("A,B", '"A" , "B" '),
        CLEAN.replace("A,B", '="A",="B"'),
        CLEAN.rstrip(),
        "sep=:\n" + CLEAN.replace(",", ":"),
        "Rail freight, by pair, 2019\n\n" + CLEAN,
        "Rail freight by pair\n" + CLEAN.replace(",", " ") + "Provisional\n",
        "# exported today\n" + CLEAN + "# the end, at last, really\n",
        CLEAN + ",,\nProvisional figures\nSource: the railway, yearbook, 2019\n",
        CLEAN.replace("volume\n", "volume\n,,(t)\n"),
        CLEAN.replace("B,C", "origin,destination,volume\nB,C"),
        CLEAN.replace("volume", "2019"),
    ],
)
def test_an_untidy_file_reads_as_the_clean_one(read, text):
    assert read(text) == PAIRS


@pytest.mark.parametrize(
    ("encoding", "origin", "destination"),
    [
        *(
            (f"utf-{form}", "北京", "Évora")
            for form in ("8", "8-sig", "16", "16-le", "16-be", "32")
        ),
        ("gbk", "北京", "上海"),
        ("gbk", "郑州北", "鹰潭"),
        ("cp1252", "São Luís", "Estação"),
        ("cp1252", "Köln", "Besançon"),
        ("cp1252", "Malmö", "Århus"),
        ("cp1251", "Москва товарная", "Екатеринбург сортировочный"),
        ("cp1250", "Łódź Kaliska", "Wrocław Główny"),
    ],
)
def test_names_survive_their_encoding(read, encoding, origin, destination):
    data = f"origin;destination;volume\n{origin};{destination};5\n".encode(encoding)
    assert read(data) == {(origin, destination): 5}


@pytest.mark.parametrize(
    ("text", "tonnes"),
    [
        ("from,to,tonnes\nA,B,1.234\n", 1.234),
        ('from,to,tonnes\nA,B,"1,234"\n', 1234),
        ("from;to;tonnes\nA;B;1,234\n", 1.234),
        ("from;to;tonnes;tkm\nA;B;1.234;1.234.000\n", 1234),
        ("from;to;tonnes;km\nA;B;1.234;12.5\n", 1.234),
        ("from;to;tonnes\nA;B;45.920\nB;C;299\n", 45920),
    ],
)
def test_the_rest_of_the_file_settles_a_doubtful_number(read, warnings, text, tonnes):
    assert read(text)["A", "B"] == tonnes
    assert "Decimal mark" in warnings()


def test_a_dot_in_a_semicolon_file_is_not_guessed(read):
    text = "month;from;to;tonnes\n11.2019;A;B;1.234\n"
    with pytest.raises(InputError, match=r'row 2 of demand.csv, tonnes is "1.234".*Decimal mark'):
        read(text)
    assert read(text, decimal_mark=",") == {("A", "B"): 1234}


def test_stations_and_repeated_pairs_are_returned_as_they_are(read_rows):
    rows = read_rows("Title\nfrom,to,t\n 007 ,NA,1\n\n007,NA,2\n#1,,3\n")
    assert list(rows.origin) == ["007", "007", "#1"]
    assert list(rows.destination) == ["NA", "NA", None]
    assert rows.where(1) == "row 5 of demand.csv"


def test_columns_may_be_named_in_part(read_rows):
    rows = read_rows("from,to,Coal,ore,fee\nA,B,1,2,9\nB,A,3,4,\n", ";;coal;fee")
    assert rows.volume.tolist() == [1, 3]
    assert str(rows.price.tolist()) == "[9.0, nan]"


def test_a_long_geometry_beside_the_demand_is_no_obstacle(read):
    assert read(f'wkt,from,to,t\n"{"1 2," * 50_000}",A,B,5\n') == {("A", "B"): 5}


def test_empty_volumes_are_zero_and_counted(read, warnings):
    assert read(CLEAN + "C,A,\nC,B,-\n") == {**PAIRS, ("C", "A"): 0, ("C", "B"): 0}
    assert "2 in all, the first in row 4" in warnings()


def test_thousands_of_tonnes_are_pointed_out(read, warnings):
    assert read(CLEAN.replace("volume", "volume (1000 t)")) == PAIRS
    assert "Demand factor" in warnings()


def test_rows_between_stray_quotes_are_pointed_out(read, warnings):
    read(CLEAN + '",A,1\n",B,2\n')
    assert "row 4 of demand.csv, quotation marks join" in warnings()


def test_a_last_row_that_stops_short_is_pointed_out(read, warnings):
    assert read(CLEAN + "C") == PAIRS
    assert "cut off" in warnings()


@pytest.mark.parametrize(
    ("content", "columns", "message"),
    [
        (CLEAN + "C,A,-5\n", "", "row 4 of demand.csv, volume is -5"),
        (CLEAN + "C,A,many\n", "", 'row 4 of demand.csv, volume is "many"'),
        (CLEAN + "C,A,1,5\n", "", "more cells in row 4"),
        (CLEAN + '"C,A,1\nC,B,2\n', "", "Row 4 of demand.csv has a quotation mark"),
        (CLEAN, ";;tons", 'one column "tons"'),
        (CLEAN, "origin;origin;volume", "two roles"),
        (CLEAN, "a;b;c;d;e", "Columns of the demand file"),
        ("from,to,tonnes,tonnes\nA,B,1,2\n", "", "holds the volumes"),
        ("from,to,km\nA,B,1\n", "", "holds the volumes"),
        ("1,2,3\n2,3,5\n3,1,7\n", "", "seems to have no header"),
        ("from,to,tonnes\n", "", "no demand"),
        ("", "", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "", "not a table"),
        (CLEAN.encode("utf-16")[:-1], "", "cut off"),
    ],
)
def test_a_faulty_file_says_what_is_wrong(read, content, columns, message):
    with pytest.raises(InputError, match=message):
        read(content, columns)


def test_a_missing_file_is_named(read, tmp_path):
    with pytest.raises(InputError, match=r"no file .*gone\.csv"):
        read(tmp_path / "gone.csv")


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_ROWS"])
def test_a_file_beyond_a_limit_is_refused(read, monkeypatch, limit):
    monkeypatch.setattr(guards, limit, 1)
    with pytest.raises(InputError, match="the limit"):
        read(CLEAN)
