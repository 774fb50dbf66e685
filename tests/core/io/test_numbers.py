import numpy as np
import pytest

from rffa.core.errors import InputError
from rffa.core.io.cells.numbers import read_numbers


def numbers(cells, **options):
    return read_numbers(cells, "capacity", "feature {}".format, **options).tolist()


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([1, 2.5, "3", " -4.25 "], [1, 2.5, 3, -4.25]),
        (["1,5", "1.234"], [1.5, 1234]),
        (["1.5", "1,234"], [1.5, 1234]),
        (["1.234.567", "45.920"], [1234567, 45920]),
        (["1.234,5", "1,234"], [1234.5, 1.234]),
        (["0,125", "1,234"], [0.125, 1.234]),
        (["1 234", "1\xa0234,5", "1\u202f234"], [1234, 1234.5, 1234]),
        (["1 234", "12,345"], [1234, 12.345]),
        (["1'234.5", "1’234’567"], [1234.5, 1234567]),
        (["12,34,567", "1,234"], [1234567, 1234]),
        (["１２３４．５", "１，２３４"], [1234.5, 1234]),
        (["1,5E+03", "2e2"], [1500, 200]),
        (["−5", "+5", "'5", "5 t", "5吨"], [-5, 5, 5, 5, 5]),
        (["1,200", "800"], [1200, 800]),
        ([1.234, "1,5"], [1.234, 1.5]),
        ([], []),
    ],
)
def test_a_column_has_one_way_of_writing_numbers(cells, expected):
    assert numbers(cells) == expected


@pytest.mark.parametrize("empty", [None, "", "  ", "NULL", "-", "–", "n/a", "NaN", "…", np.nan])
def test_empty_cells_are_nan(empty):
    np.testing.assert_array_equal(numbers(["1", empty]), [1, np.nan])


@pytest.mark.parametrize(
    "value",
    ["lots", "1_000", "inf", "1e999", "12 34", "1.2.3", "5%", "5k", "#N/A", "12¹", "1-2", "<5"],
)
def test_what_is_not_a_number_is_named_with_its_place(value):
    with pytest.raises(InputError, match=f'feature 1, capacity is "{value}"'):
        numbers(["1", value])


def test_two_decimal_marks_in_a_column_are_both_shown():
    with pytest.raises(InputError, match=r'"2,5" in feature 1, and "1\.5" in feature 0'):
        numbers(["1.5", "2,5"])


def test_lengths_with_three_decimals_are_decimal_with_a_warning(warnings):
    assert numbers(["12.345", "7.500"]) == [12.345, 7.5]
    assert '"12.345", which is read as 12.345' in warnings()


@pytest.mark.parametrize("cells", [["1,234", "5,678"], ["1.234", "5,678"], ["12.000", "800"]])
def test_a_doubt_that_nothing_settles_names_the_way_out(cells):
    with pytest.raises(InputError, match=r"feature 0.*Decimal mark"):
        numbers(cells)


@pytest.mark.parametrize(("mark", "expected"), [(".", [1.234, 5678]), (",", [1234, 5.678])])
def test_the_given_mark_settles_a_doubt(mark, expected):
    assert numbers(["1.234", "5,678"], decimal_mark=mark) == expected


def test_values_that_contradict_the_given_mark_prevail_with_a_warning(warnings):
    assert numbers(["12.5"], decimal_mark=",") == [12.5]
    assert 'because of "12.5" in feature 0' in warnings()


def test_one_stray_decimal_among_thousands_marks_is_pointed_out(warnings):
    numbers([f"{n}.500" for n in range(1, 50)] + ["300", "2.5"])
    assert 'because of "2.5" in feature 50' in warnings()
