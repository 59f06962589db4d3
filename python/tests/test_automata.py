import doctest
import inspect
import pickle
import xml.etree.ElementTree as ElementTree

import pytest
import spot

import histdet

EVENTUALLY_ALWAYS = [(0, "a", 1, 0), (0, "b", 1, 0), (0, "a", 1, 1), (1, "a", 2, 1)]
COBUCHI = """HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Fin(0) --BODY--
State: 0 [0] 1 [t] 0 {0} State: 1 [0] 0 [!0] 1 {0} --END--"""


def test_every_kind_of_input_gives_the_same_verdict(cases):
    path = cases / "eventually-always.hoa"
    built = histdet.Automaton.from_transitions(EVENTUALLY_ALWAYS)
    inputs = [path, path.read_text(), path.read_bytes(), histdet.Automaton(path), built]
    inputs += [spot.automaton(str(path)), built.to_ba(), pickle.loads(pickle.dumps(built))]
    assert {(v.hd, v.method, bool(v)) for v in map(histdet.check, inputs)} == {
        (False, "joker", False)
    }


def test_transitions_come_back_as_they_were_given():
    built = histdet.Automaton.from_transitions(EVENTUALLY_ALWAYS, name="mine")
    for a in (built, histdet.Automaton(built.to_hoa())):
        assert {(p, a.letters[x], c, q) for p, x, c, q in a.transitions} == set(EVENTUALLY_ALWAYS)
        assert (a.name, a.states, a.initial, a.is_buchi) == ("mine", 2, 0, True)
    numbered = histdet.Automaton.from_transitions([(0, 2, 0, 0)], states=3)
    assert (len(numbered.letters), numbered.states, numbered.transitions[0].letter) == (3, 3, 2)
    assert {t.priority for t in histdet.Automaton(COBUCHI).transitions} == {0, 1}


@pytest.mark.parametrize(
    "transitions, more",
    [
        ([(0, "a", 1, 0)], {"letters": ["b"]}),
        ([(0, 0, 1, 5)], {"states": 2}),
        ([(-1, 0, 1, 0)], {}),
        ([], {"letters": ["a", "a"]}),
    ],
)
def test_bad_transitions_are_refused(transitions, more):
    with pytest.raises(histdet.ArgumentError):
        histdet.Automaton.from_transitions(transitions, **more)


def test_spot_gets_its_automata_back(cases):
    for given in spot.automata(str(cases / "doubles.hoa")):
        output = histdet.determinise(given).to_spot()
        assert spot.is_deterministic(output) and spot.are_equivalent(given, output)
        assert histdet.determinise(given, paper=True).states >= output.num_states()
    with pytest.raises(histdet.NotHistoryDeterministicError):
        histdet.determinise(spot.translate("FGa", "buchi"))


def test_a_deterministic_automaton_is_not_converted(cases):
    path = cases.parent / "samples" / "faults" / "deterministic-rabin-9.hoa"
    assert histdet.check(path, max_states=5).method == "deterministic"
    assert histdet.determinise(path, max_formula_steps=100_000).to_hoa() == path.read_text()


def test_minimising(cases):
    assert histdet.minimise(COBUCHI).states == 1
    assert histdet.minimise(COBUCHI, deterministic=True).states == 1
    with pytest.raises(histdet.LimitError) as stopped:
        histdet.minimise(
            histdet.family("kuperberg-skrzypczak", 3), deterministic=True, max_game_size=30_000
        )
    assert stopped.value.best.is_deterministic
    assert stopped.value.lower_bound < stopped.value.best.states


def test_games():
    a = histdet.family("eventually", 1)
    for reference in (False, True):
        assert histdet.game("token", a, reference=reference).winner == "eve"
        assert histdet.game("token", a, k=2, reference=reference).winner == "adam"
    assert histdet.game("simulation", a, a) and not histdet.game("hd", a)
    assert "Adam" in str(histdet.game("joker", a).witness)
    with pytest.raises(histdet.ArgumentError, match="on two are"):
        histdet.game("sprint", a)


def test_a_failed_inclusion_has_a_word_that_spot_confirms():
    often, always = spot.translate("GFa & Fb"), spot.translate("FGa & Fb")
    assert histdet.included(always, often).holds
    answer = histdet.equivalent(always, often)
    word = spot.parse_word(answer.word).as_automaton()
    assert (answer.holds, answer.accepted_by) == (False, "second")
    assert often.intersects(word) and not always.intersects(word)


def test_certificates():
    a, other = histdet.family("doubles", 2), histdet.family("eventually", 1)
    assert not histdet.verify(other.to_hoa(), histdet.certify(other)).hd
    output = histdet.determinise(a)
    evidence = histdet.certify(a, determinised=output)
    assert "deterministic output" in histdet.verify(a, evidence, determinised=output).claim
    minimal = histdet.minimise(COBUCHI)
    assert histdet.verify(
        COBUCHI, histdet.certify(COBUCHI, minimised=minimal), minimised=minimal
    ).hd
    with pytest.raises(histdet.CertificateError, match="another automaton"):
        histdet.verify(other, evidence)
    with pytest.raises(histdet.ParseError):
        histdet.verify(a, evidence[:50])


def test_generators_are_seeded():
    def texts(seed):
        return [
            a.to_hoa() for a in histdet.generate(20, seed=seed, class_="cobuchi", states=(2, 3))
        ]

    assert texts(1) == texts(1) != texts(2)
    assert {a.states for a in histdet.read("".join(texts(1)))} == {2, 3}


def test_errors_have_their_place(cases):
    path = cases / "format" / "state-out-of-range.hoa"
    with pytest.raises(histdet.ParseError, match="there is no state 1") as error:
        histdet.check(path)
    copy = pickle.loads(pickle.dumps(error.value))
    assert (copy.file, copy.line, copy.column) == (str(path), 9, 5)
    with pytest.raises(histdet.ParseError, match="this is a second"):
        histdet.check(cases / "doubles.hoa")
    with pytest.raises(histdet.ParseError, match=r"pathlib\.Path"):
        histdet.check(str(path))
    with pytest.raises(FileNotFoundError):
        histdet.check(cases / "missing.hoa")
    with pytest.raises(TypeError):
        histdet.check(spot.formula("GFa"))
    with pytest.raises(TypeError, match="max_stats"):
        histdet.check(COBUCHI, max_stats=1)
    with pytest.warns(histdet.ParseWarning, match="Other:"):
        histdet.check(COBUCHI.replace("Start", "Other: 1 Start"))


def test_a_limit_has_its_own_class():
    with pytest.raises(histdet.LimitError) as error:
        histdet.check(COBUCHI, max_states=1)
    assert (error.value.resource, error.value.size, error.value.limit) == ("states", 2, 1)
    assert not isinstance(error.value, ValueError)


def test_things_draw_themselves(monkeypatch):
    a = histdet.Automaton.from_transitions(EVENTUALLY_ALWAYS, name='"></iframe><script>')
    witness = histdet.check(a).witness
    for thing in (a, witness, histdet.claims("token(1) => hd")):
        assert ElementTree.fromstring(thing._repr_svg_()).tag.endswith("svg")
    frame = ElementTree.fromstring(witness.play()._repr_html_())
    assert frame.get("srcdoc").split() == witness.play().html.split()
    monkeypatch.setenv("PATH", "")
    assert a._repr_svg_() is None
    with pytest.raises(histdet.DrawError, match="Graphviz"):
        witness.play()


def test_everything_is_documented_and_the_examples_are_true(cases):
    public = [getattr(histdet, name) for name in histdet.__all__]
    assert all(x.__doc__ for x in public if inspect.isclass(x) or inspect.isfunction(x))
    for page in ("README.md", "docs/python.md"):
        text = (cases.parents[1] / page).read_text().replace("```", "")
        test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
        result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
        assert result.attempted and not result.failed
    assert doctest.testmod(histdet).failed == 0
