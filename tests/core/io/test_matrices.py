import pytest

from rffa.core.errors import InputError

MATRIX = ",A,B,C\nA,0,10,20\nB,1,0,5\nC,0,2,0\n"
PAIRS = {("A", "B"): 10, ("A", "C"): 20, ("B", "A"): 1, ("B", "C"): 5, ("C", "B"): 2}
MARGINS = ",A,B,C,{}\nA,0,10,20,30\nB,1,0,5,6\nC,0,2,0,2\n{},1,12,25,{}\n"


@pytest.mark.parametrize(
    "text",
    [
        *(corner + MATRIX for corner in ("", "origin", "From\\To", "O/D", "station", "2019")),
        MATRIX[1:],
        MATRIX.replace(",0", ","),
        MATRIX.replace("A,0", "A,x").replace("B,1,0", "B,1,-"),
        "Freight in 2019\n,Destination,,\n" + MATRIX + "\nSource: the railway\n",
        ",Yearbook,Table 4\n" + MATRIX,
        ",C,A,B\nB,5,1,0\nA,20,0,10\nC,0,0,2\n",
        ",,A,B,C\nOrigin,A,0,10,20\n,B,1,0,5\n,C,0,2,0\n",
        "id,name,A,B,C\nA,Ayr,0,10,20\nB,Bath,1,0,5\nC,Crewe,0,2,0\n",
        "destination,A,B,C\norigin,,,\n" + MATRIX.partition("\n")[2],
        "C,B,A,origin\n20,10,0,A\n5,0,1,B\n0,2,0,C\n",
        ",A,B,C,Remarks\nA,0,10,20,checked\nB,1,0,5,\nC,0,2,0,\n",
        MARGINS.format("Total", "Total", 38),
        MARGINS.format("合计", "合计", ""),
        MARGINS.format("Sent", "Received", 38),
        MARGINS.format("", "", ""),
    ],
)
def test_a_matrix_gives_its_filled_cells(read, text):
    assert read(text) == PAIRS


@pytest.mark.parametrize("start", ["to\\from", "Destination", ",Origin,,\n"])
def test_headings_may_say_that_rows_are_destinations(read, warnings, start):
    assert read(start + MATRIX) == {(end, origin): t for (origin, end), t in PAIRS.items()}
    assert "rows are destinations" in warnings()


def test_origins_need_not_be_destinations(read):
    assert read(",Port,Mill\nMine,1,2\nPit,1,0\n") == {
        ("Mine", "Port"): 1,
        ("Mine", "Mill"): 2,
        ("Pit", "Port"): 1,
    }


def test_stations_named_like_headers_do_not_make_a_long_table(read):
    assert read("O/D,O,D,T\nO,0,1,0\nD,0,0,2\nT,0,0,0\n") == {("O", "D"): 1, ("D", "T"): 2}


def test_all_cells_share_one_decimal_mark(read):
    assert read(";1;2\n1;0;1.234\n2;2,5;0\n") == {("1", "2"): 1234, ("2", "1"): 2.5}


def test_a_margin_that_does_not_add_up_is_pointed_out(read, warnings):
    assert read(MATRIX + "Total,1,12,99\n") == PAIRS
    assert "row 5 of demand.csv is 112 t" in warnings()


def test_tonnes_without_a_label_are_kept(read):
    assert read(MATRIX + ",7,0,0\n") == {**PAIRS, ("", "A"): 7}


def test_matrices_below_each_other_add_up_only_under_the_same_header(read, warnings):
    first = "zone,1,2\n1,0,1\n2,2,0\n\n"
    assert read(first + first) == {("1", "2"): 2, ("2", "1"): 4}
    assert "added up" in warnings()
    with pytest.raises(InputError, match=r"second matrix .* row 5"):
        read(first + "zone,2,1\n1,5,0\n2,0,6\n")


def test_a_pair_knows_its_cell(read_rows):
    assert read_rows(MATRIX).where(2) == "row 3 of demand.csv, from B to A"


@pytest.mark.parametrize(("value", "message"), [("-5", "from B to C"), ("?", 'under "C"')])
def test_a_faulty_cell_is_named(read, value, message):
    with pytest.raises(InputError, match=f"row 3 of demand.csv, {message}"):
        read(MATRIX.replace("5", value))


@pytest.mark.parametrize(
    "text", ["origin,destination,coal,ore\n1,2,3,4\n2,1,5,6\n", ",a,b,tonnes\n0,1,2,3\n1,2,1,4\n"]
)
def test_a_long_table_with_unclear_columns_is_not_taken_for_a_matrix(read, text):
    with pytest.raises(InputError, match="Columns of the demand file"):
        read(text)
