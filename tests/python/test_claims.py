"""The words of the claim language beside Spot's notions, and Spot as a construction."""

import pytest
import spot

CLASSES = ["buchi", "cobuchi", "weak", "parity:1-3"]


def cycles_nest(automaton, outer):
    """Whether a cycle whose acceptance is `outer` has one of the other sort inside it."""
    deterministic = spot.postprocess(automaton, "deterministic", "parity", "complete")
    decomposition = spot.acd(deterministic)
    cycles = {True: [], False: []}
    for node in range(decomposition.node_count()):
        cycles[decomposition.node_acceptance(node)].append(set(decomposition.edges_of_node(node)))
    return any(inner < around for around in cycles[outer] for inner in cycles[not outer])


NOTIONS = {
    "complete": spot.is_complete,
    "deterministic": spot.is_deterministic,
    "empty": lambda a: a.is_empty(),
    "universal": lambda a: spot.complement(a).is_empty(),
    "unambiguous": spot.is_unambiguous,
    # Landweber: no accepting cycle of a deterministic automaton lies within a rejecting one.
    "buchi_language": lambda a: not cycles_nest(a, outer=False),
    "cobuchi_language": lambda a: not cycles_nest(a, outer=True),
}


def sample(histdet, name):
    """Small automata with every state reachable, of which Spot believes nothing yet."""
    text = histdet("generate", "--class", name, "--states", "2-4", "--count", "80")
    automata = list(spot.automata(text))
    for automaton in automata:
        automaton.purge_unreachable_states()
        automaton.prop_reset()
    return automata


def values(answers, claim, automata):
    text = "".join(automaton.to_str("hoa") + "\n" for automaton in automata)
    rows = answers("claims", "--claim", claim, "--on", "-", "--smallest", "0", stdin=text)
    return [row["holds"] for row in rows]


@pytest.mark.parametrize("notion", NOTIONS)
def test_properties_agree_with_spot(histdet, answers, notion):
    automata = [automaton for name in CLASSES for automaton in sample(histdet, name)]
    expected = [NOTIONS[notion](automaton) for automaton in automata]
    assert set(expected) == {True, False}
    assert values(answers, notion, automata) == expected


def test_weak_agrees_with_spot(histdet, answers):
    automata = sample(histdet, "buchi") + sample(histdet, "cobuchi")
    assert values(answers, "weak", automata) == list(map(spot.is_weak_automaton, automata))


def test_classes_are_what_spot_calls_them(histdet):
    assert all(map(spot.is_weak_automaton, sample(histdet, "weak")))
    assert all(map(spot.is_terminal_automaton, sample(histdet, "reachability")))
    assert all(e.acc for a in sample(histdet, "safety") for e in a.edges())


@pytest.mark.parametrize(("word", "theirs"), [("intersection", "product"), ("union", "product_or")])
def test_products_agree_with_spot(histdet, answers, word, theirs):
    """Spot's product with a fixed automaton comes as B, and that automaton from a program."""
    other = spot.translate("GFp0 | FG!p1", "buchi")
    automata = sample(histdet, "buchi")[:15] + sample(histdet, "cobuchi")[:15]
    pairs = [x for a in automata for x in (a, getattr(spot, theirs)(a, other))]
    text = "".join(automaton.to_str("hoa") + "\n" for automaton in pairs)
    fixed = f"fixed=echo '{other.to_str('hoa')}'"
    claim = f"equivalent({word}(A, fixed(A)), B)"
    options = ["--construction", fixed, "--engine", "solver", "--on", "-"]
    rows = answers("claims", "--claim", claim, *options, stdin=text)
    assert [row["holds"] for row in rows] == [True] * len(automata)


@pytest.mark.usefixtures("spot_tools")
@pytest.mark.parametrize(
    ("construction", "claim"),
    [
        ("det=autfilt -D", "deterministic(det(A)) & equivalent(det(A), A)"),
        ("other=autfilt --complement", "equivalent(other(A), complement(A))"),
    ],
)
def test_spot_passes_as_a_construction(answers, construction, claim):
    options = ["--construction", construction, "--count", "80", "--states", "4"]
    [report] = answers("claims", "--claim", claim, *options)
    assert (report["holds"], report["tested"]) == (True, 80)
