import json
import os
import signal
import threading
import time

import pytest
import spot

import histdet


def test_expressions_and_names():
    refuted = histdet.claims("token(1) => hd")
    assert (refuted.holds, refuted.counterexample.a.states) == (False, 2)
    assert refuted.counterexample.atoms == {"token(1)": True, "hd": False}
    report = histdet.claims("joker <=> hd", class_="cobuchi", count=50)
    assert (report.holds, report.complete, report.tested + report.skipped) == (True, True, 50)
    assert json.loads(report.to_json())["class"] == "cobuchi"
    assert histdet.claims(next(iter(histdet.catalogue())), count=50).holds
    assert "unambiguous" in histdet.glossary()


def test_a_slip_has_its_column():
    with pytest.raises(histdet.ParseError, match="token") as error:
        histdet.claims("hd => tokn(1)")
    assert error.value.column == 7


def test_a_function_is_a_claim_and_its_counterexample_is_shrunk():
    threads = set()

    def small_if_hd(a):
        threads.add(threading.get_ident())
        return len(a.transitions) < 3 if histdet.check(a) else None

    report = histdet.claims(small_if_hd, smallest=0.2)
    assert (report.claim, len(report.counterexample.a.transitions)) == ("small_if_hd", 3)
    assert threads == {threading.get_ident()}
    pair = histdet.claims(lambda a, b: histdet.included(a, b), smallest=0.2).counterexample
    assert not histdet.included(pair.a, pair.b)
    assert histdet.claims(lambda a: None, count=10).holds is None


def test_predicates_and_constructions():
    mine = {"mine": lambda a: histdet.game("token", a)}
    assert histdet.claims("mine <=> hd", predicates=mine).counterexample.a.states == 2
    claim = "deterministic(det(A)) & equivalent(det(A), A)"
    good = {"det": lambda a: a.to_spot().postprocess("deterministic", "parity")}
    assert histdet.claims(claim, constructions=good, count=40, states=3).holds
    bad = {"det": lambda a: spot.tgba_powerset(a.to_spot())}
    assert histdet.claims(claim, constructions=bad, smallest=0.2).holds is False


@pytest.mark.parametrize("role", ["claim", "predicates", "constructions"])
def test_exceptions_come_through_unchanged(role):
    error = ZeroDivisionError("mine")

    def broken(a):
        raise error

    claim = {"claim": broken, "predicates": "f", "constructions": "hd(f(A))"}[role]
    with pytest.raises(ZeroDivisionError) as raised:
        histdet.claims(claim, **({} if role == "claim" else {role: {"f": broken}}))
    assert raised.value is error and raised.traceback[-1].name == "broken"


def test_a_claim_on_given_automata():
    large = histdet.family("eventually", 4)
    value = histdet.evaluate("token(1) => hd", large)
    assert value.holds is False and value.counterexample.a.states < large.states
    assert histdet.evaluate("hd => sd", large).vacuous
    assert histdet.evaluate("equivalent(A, B)", large, large.to_spot())


@pytest.fixture
def interruptible():
    """A shell's background job starts with SIGINT ignored, and Python leaves it so."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize(
    "call",
    [
        lambda: histdet.claims("joker <=> hd", seconds=600),
        lambda: histdet.minimise(
            histdet.family("kuperberg-skrzypczak", 6),
            deterministic=True,
            max_game_size=10**9,
            timeout=600,
        ),
    ],
)
def test_ctrl_c_ends_a_long_call_and_its_work(call):
    def threads():
        return len(os.listdir("/proc/self/task")) if os.path.isdir("/proc") else 0

    before = threads()
    # The timer is a Python thread, so it fires only if the call has released the GIL.
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        call()
    for _ in range(1200):
        if threads() <= before:
            return
        time.sleep(0.1)
    pytest.fail("the work goes on")
