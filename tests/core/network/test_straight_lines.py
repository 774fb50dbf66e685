"""Lines with end ids, but neither a length nor a geometry."""

import pytest

from rffa.core import InputError, read_problem, solve

LINES = {"from_id": [*"AB"], "to_id": [*"BC"]}
STATIONS = {"id": [*"ABC"], "lon": [0, 1, 3], "lat": [0, 0, 0]}
DEMAND = {"origin": ["A"], "destination": ["C"], "volume": [1]}
DEGREE = 111.3195  # km along the equator


def test_they_get_the_straight_distance_between_their_stations(caplog):
    assert solve(read_problem(LINES, DEMAND, STATIONS)).tonne_km == pytest.approx(3 * DEGREE)
    assert "no length or geometry (2) get the straight distance" in caplog.text


def test_a_given_length_stays_and_alone_takes_the_factor(caplog):
    lines = {**LINES, "length_km": [500_000, None]}
    network = read_problem(lines, DEMAND, STATIONS, length_factor=0.001).network
    assert network.length_km == pytest.approx([500, 500, 2 * DEGREE, 2 * DEGREE])
    assert "no length or geometry (1)" in caplog.text
    assert "are measured" not in caplog.text


@pytest.mark.parametrize(
    ("stations", "ends"),
    [
        ({**STATIONS, "lon": [0, 1, None], "lat": [0, 0, None]}, "“B” and “C”"),
        (None, "“A” and “B”"),
    ],
)
def test_a_line_whose_station_has_no_position_is_named(stations, ends):
    with pytest.raises(InputError, match=f"neither a length nor a geometry.*{ends}, a position"):
        read_problem(LINES, DEMAND, stations)
