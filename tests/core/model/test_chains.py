"""The walk along corridors. Each edge is named by its two nodes."""

from rffa.core.model.chains import ChainWalk


def walk(edges, *arguments, **named):
    return ChainWalk({edge: tuple(edge) for edge in edges.split()}, *arguments, **named)


def nodes(chains):
    return ["".join(chain.nodes) for chain in chains]


def test_edges_are_followed_either_way_round_and_each_is_taken_once():
    first, second = walk("BC DC BA CE")
    assert (first.edges, first.nodes) == (["BA", "BC", "DC"], list("ABCD"))
    assert second.edges == ["CE"]
    assert nodes(walk("AB BC CA")) == ["BCAB"]


def test_arcs_keep_their_direction_and_do_not_turn_back():
    assert nodes(walk("BC CB AB BA DC", directed=True)) == ["ABC", "DCBA"]


def test_the_best_fit_continues_a_chain_and_none_ends_it():
    fit = {"BC": 1, "BD": 2, "DE": 0}
    chains = walk("AB BC BD DE", lambda seed, node, edge: fit.get(edge, 1), directed=True)
    assert nodes([chains.through("AB"), chains.through("BC")]) == ["ABD", "ABC"]
