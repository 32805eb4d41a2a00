import ast
import itertools
import random
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evoheur import InputError
from evoheur.evolution.finish.cover import choose_portfolio, cover
from evoheur.evolution.selection.bandit import Bandit
from evoheur.evolution.selection.operators import MODEL_OPERATORS, Pool
from evoheur.evolution.selection.population import Member, Population, Survival
from evoheur.programs.fingerprints import fingerprint
from evoheur.programs.parameters import declared, with_values


def member(id, *scores, seconds=1.0):
    mean = sum(scores) / len(scores)
    return Member(id, mean, mean, seconds, scores)


BEST, SECOND = member(1, 1.0, 1.2), member(2, 1.1, 1.3)
FAST, SPECIALIST = member(3, 2.0, 2.0, seconds=0.1), member(4, 0.9, 4.0)
CRASHER = member(5, 3000, 3000, seconds=0.0)


@pytest.mark.parametrize(
    ("pareto", "specialists", "kept"),
    [(False, False, [1]), (True, False, [1, 3]), (False, True, [1, 4])],
)
def test_who_survives(pareto, specialists, kept):
    survivors = Survival(1, pareto, specialists).survivors(
        [CRASHER, FAST, SPECIALIST, SECOND, BEST]
    )
    assert [survivor.id for survivor in survivors] == kept


def draws(operator, members, children=()):
    pool = Pool(members, dict(children), 1.0, random.Random(0))
    return Counter(tuple(p.id for p in MODEL_OPERATORS[operator](pool)) for _ in range(300))


def test_the_fit_are_drawn_more_until_they_have_had_many_children():
    assert draws("refine", [BEST, SECOND]).most_common(1)[0][0] == (1,)
    assert draws("refine", [BEST, SECOND], {1: 20}).most_common(1)[0][0] == (2,)


def test_parent_rules():
    members = [BEST, SECOND, FAST, SPECIALIST]
    assert set(draws("redesign", members)) == {(3,), (4,)}
    assert all(4 in pair for pair in draws("cross", members))
    assert all(strong <= 2 < weak for strong, weak in draws("contrast", members))
    assert MODEL_OPERATORS["cross"](Pool([BEST, SECOND], {}, 0, random.Random(0))) is None


@pytest.mark.parametrize(("enabled", "low", "high"), [(True, 70, 99), (False, 35, 65)])
def test_the_bandit_goes_by_gain_per_token(enabled, low, high):
    bandit, rng, chosen = Bandit(enabled=enabled), random.Random(0), Counter()
    for _ in range(100):
        arm = bandit.choose(["dear", "cheap"], rng)
        chosen[arm] += 1
        bandit.pull(arm)
        bandit.reward(arm, *{"dear": (0.2, 10_000), "cheap": (0.1, 1000)}[arm])
    assert low <= chosen["cheap"] <= high


@given(
    st.lists(st.lists(st.integers(1, 9), min_size=4, max_size=4), min_size=1, max_size=8),
    st.integers(1, 4),
)
def test_a_small_portfolio_is_exact(rows, size):
    scores = dict(enumerate(rows))
    members, exact = choose_portfolio(scores, size)
    teams = itertools.combinations(scores, min(size, len(scores)))
    assert exact
    assert len(set(members)) == min(size, len(scores))
    assert cover(scores, members) == min(cover(scores, team) for team in teams)


def test_a_large_portfolio_says_that_it_is_not_exact():
    rng = random.Random(0)
    scores = {id: [rng.random() for _ in range(12)] for id in range(80)}
    members, exact = choose_portfolio(scores, 5)
    by_mean = sorted(scores, key=lambda id: sum(scores[id]))[:5]
    assert not exact
    assert cover(scores, members) < cover(scores, by_mean)


def test_fingerprints_ignore_layout_and_nothing_else():
    def mark(source):
        return fingerprint(ast.parse(source))

    assert mark("def f(x):\n  'doc'\n  return (x+1) # why") == mark("def f(x): return x + 1")
    sources = ["x = 1", "x = 1.0", "x = True", "x = '1'", "y = 1", "if a:\n b\nc", "if a:\n b\n c"]
    sources += ["x = {1: 2, **a}", "x = " + "+".join("1" * 900), "x = 0x" + "f" * 9000]
    assert len(set(map(mark, sources))) == len(sources)


def test_parameters_are_rewritten_in_place():
    source = 'é = "é"; A = -1  # a\nB: float = 0.5\nPARAMETERS = {"A": (-3, 3), "B": (0, 1)}\n'
    assert [parameter.whole for parameter in declared(source).values()] == [True, False]
    expected = source.replace("-1 ", "2 ").replace("0.5", "0.25")
    assert with_values(source, {"A": 2, "B": 0.25}) == expected


@pytest.mark.parametrize("ranges", ['{"B": (0, 1)}', '{"A": (2, 1)}', '{"A": "ab"}', "f()", "[1]"])
def test_bad_parameters_are_refused(ranges):
    with pytest.raises(InputError, match="PARAMETERS"):
        declared(f"A = 1\nPARAMETERS = {ranges}")


@given(st.integers(1, 9), st.lists(st.tuples(st.integers(0, 8), st.floats(0, 9)), max_size=30))
def test_islands_kept_as_one_behave_as_if_each_were_kept_apart(count, results):
    survival, start = Survival(2, pareto=True, specialists=True), Member(0, 5, 5, 1, (5,))
    population, apart = Population(survival, count, 2), [[start]] * count
    population.add_everywhere(start)
    for id, (island, score) in enumerate(results, 1):
        member, island = Member(id, score, score, id % 3, (score,)), island % count
        population.add(member, island)
        population.count_proposal()
        apart[island] = survival.survivors([*apart[island], member])
        if id % 2 == 0:
            apart = [survival.survivors([*apart[i], apart[i - 1][0]]) for i in range(count)]
        assert [population.on(i) for i in range(count)] == apart
        assert (0 in population) == any(start in members for members in apart)
