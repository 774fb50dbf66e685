import pytest

HEADER = "origin,destination,volume\n"
ROWS = "A,B,10\nA,C,20\nB,C,5\n"
PAIRS = {("A", "B"): 10, ("A", "C"): 20, ("B", "C"): 5}


@pytest.mark.parametrize(
    "rows",
    [
        *(f"{ROWS}{ends},35\n" for ends in ("Total,", ",Summe", "合计,", "Total général,", ",")),
        "All,All,35\n" + ROWS,
        "A,B,10\nA,C,20\nA Total,,30\nB,C,5\nB Total,,5\nGrand Total,,35\n",
        ROWS + "A,Total,30\nB,Total,5\nTotal,B,10\nTotal,C,25\nTotal,Total,35\n",
    ],
)
def test_totals_are_skipped_and_logged(read, caplog, warnings, rows):
    assert read(HEADER + rows) == PAIRS
    assert "Totals are not demand" in caplog.text
    assert not warnings()


def test_a_station_that_only_sounds_like_a_total_is_kept(read):
    assert read(HEADER + ROWS + "Sumy,,35\n") == {**PAIRS, ("Sumy", ""): 35}


def test_a_total_that_does_not_add_up_is_skipped_with_a_warning(read, warnings):
    assert read(HEADER + ROWS + "Total,,50\n") == PAIRS
    assert "is 50 t, but the demand adds up to 35 t" in warnings()


@pytest.mark.parametrize("ends", [("Total", "C"), ("Total refinery", ""), ("", ""), ("A", "")])
def test_tonnes_that_are_no_total_are_kept(read, ends):
    assert read(HEADER + ROWS + ",".join(ends) + ",7\n") == {**PAIRS, ends: 7}


@pytest.mark.parametrize("total", ["Total,,,30", "Total,A,B,30"])
def test_a_total_may_be_labelled_in_another_column(read, total):
    assert read(f"goods,{HEADER}coal,A,B,10\nore,A,B,20\n{total}\n") == {("A", "B"): 30}


def test_a_doubtful_total_of_commodities_is_kept_with_a_warning(read, warnings):
    assert read(f"goods,{HEADER}coal,A,B,10\nTotal,A,B,30\n") == {("A", "B"): 40}
    assert "count tonnes twice" in warnings()
