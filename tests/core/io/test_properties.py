"""However a table is written, it reads as what was written, or is refused; never as another."""

import contextlib
import csv
import io
from collections import Counter

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from rffa.core.errors import InputError

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)

NAMES = ["007", "7a", "12", "São Luís", "Köln, Hbf", 'Le "Port"', "x;y", "北京", "NA", "Para", "D"]
stations = st.sampled_from(NAMES)
hundredths = st.integers(1, 10**10)
notations = st.sampled_from([(".", ""), (",", ""), (".", ","), (",", "."), (",", " "), (".", "'")])
dialects = st.fixed_dictionaries(
    {
        "delimiter": st.sampled_from(",;\t|"),
        "lineterminator": st.sampled_from(["\n", "\r\n", "\r"]),
        "quoting": st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    }
)
titles = st.sampled_from([[], [["Freight, by rail; 2019"], []]])
encodings = st.sampled_from(["utf-8", "utf-8-sig", "utf-16"])


def spelled(number, notation, places=2):
    decimal, thousands = notation
    return f"{number:,.{places}f}".translate({ord("."): decimal, ord(","): thousands})


def as_csv(rows, dialect):
    text = io.StringIO(newline="")
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


@seeded
@given(
    shipments=st.lists(st.tuples(stations, stations, hundredths), min_size=1, max_size=12),
    order=st.permutations(range(4)),
    style=st.tuples(notations, dialects, titles, encodings, st.booleans()),
)
def test_a_long_table_reads_as_written(read, shipments, order, style):
    notation, dialect, title, encoding, has_total = style
    rows, expected = [["origin", "destination", "tonnes", "goods"]], Counter()
    for origin, destination, volume in shipments:
        rows.append([origin, destination, spelled(volume / 100, notation), "coal"])
        expected[origin, destination] += volume / 100
    if has_total:
        rows.append(["Total", "", spelled(sum(expected.values()), notation), ""])
    text = as_csv(title + [[row[at] for at in order] for row in rows], dialect)
    assert read(text.encode(encoding)) == pytest.approx(dict(expected))


@seeded
@given(
    zones=st.lists(stations, min_size=2, max_size=5, unique=True),
    volumes=st.lists(hundredths, min_size=25, max_size=25),
    style=st.tuples(notations, dialects, titles, st.sampled_from(["", "origin", "zone"])),
)
def test_a_matrix_reads_as_written(read, zones, volumes, style):
    notation, dialect, title, corner = style
    pairs = [(origin, destination) for origin in zones for destination in zones]
    expected = {pair: volume / 100 for pair, volume in zip(pairs, volumes)}
    rows = [[o, *(spelled(expected[o, d], notation) for d in zones)] for o in zones]
    assert read(as_csv([*title, [corner, *zones], *rows], dialect)) == pytest.approx(expected)


@seeded
@given(st.lists(st.integers(1, 10**6), min_size=1, max_size=5), notations, dialects)
def test_the_given_decimal_mark_leaves_no_doubt(read, volumes, notation, dialect):
    rows = [["from", "to", "t"], *(["A", "B", spelled(v, notation, 0)] for v in volumes)]
    assert read(as_csv(rows, dialect), decimal_mark=notation[0]) == {("A", "B"): sum(volumes)}


@seeded
@given(
    st.sampled_from([b"", b"from,to,tonnes\n", b";A;B\nA;1;2\nB;3;4\n"]),
    st.binary(max_size=40) | st.text('AB1,;."\n -', max_size=40).map(str.encode),
)
def test_any_bytes_give_demand_or_an_input_error(read, start, rest):
    with contextlib.suppress(InputError):
        assert all(tonnes >= 0 for tonnes in read(start + rest).values())
