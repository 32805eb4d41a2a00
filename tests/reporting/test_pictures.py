import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

import evoheur
from benchmarks.rig.places import EXAMPLE, ROOT
from evoheur.cli.main import app
from evoheur.reporting.pictures import files_in
from tests.reporting import runs

OPENINGS = {".png": b"\x89PNG", ".svg": b"<?xml", ".pdf": b"%PDF"}


def invoke(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def is_picture(file):
    return file.read_bytes().startswith(OPENINGS[file.suffix.lower()])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem", "suffix"), [("channel", ".png"), ("feeder", ".SVG"), ("quay", ".pdf")]
)
def test_check_draws_a_case_study(tmp_path, problem, suffix):
    (instance,) = (ROOT / "instances" / problem / "case").glob("*.json")
    solution, file = instance.parent.parent / "solutions" / instance.name, tmp_path / f"a/b{suffix}"
    assert invoke("check", instance, solution, "--problem", problem, "--plot", file).exit_code == 0
    assert is_picture(file)


def test_check_marks_the_violations_of_an_infeasible_schedule(tmp_path):
    instance = ROOT / "instances/psp/train/40_4_8_T24_s1.json"
    names = ("vessel_assignments", "inbound_tugboats", "outbound_tugboats")
    answer = {name: {v: [] if "tug" in name else None for v in range(40)} for name in names}
    answer["vessel_assignments"][0] = [0, 5]
    solution, file = tmp_path / "solution.json", tmp_path / "plot.svg"
    solution.write_text(json.dumps(answer))
    assert invoke("check", instance, solution, "--plot", file).exit_code == 1
    assert "Infeasible" in file.read_text()


def test_score_draws_each_answer_and_says_which_it_cannot(tmp_path):
    heuristic = tmp_path / "small_only.py"
    heuristic.write_text(
        "def solve(instance, tools, time_limit_s):\n"
        "    assert len(instance['jobs']) == 100\n"
        "    return {'order': [0]}\n"
    )
    options = ["--problem", runs.drawn_problem(tmp_path), "--sandbox", "process", "--json"]
    result = invoke("score", heuristic, *options, "--plot", tmp_path / "plots")
    drawn, crashed = (outcome["instance"] for outcome in json.loads(result.stdout)["results"])
    (file,) = (tmp_path / "plots").iterdir()
    assert file.name == f"{drawn}.png"
    assert is_picture(file)
    assert f"no picture for {crashed}" in result.stderr


def test_where_pictures_go():
    assert files_in(Path("limit-0.5"), ["a"]) == {"a": Path("limit-0.5/a.png")}
    assert files_in(Path("x.pdf"), ["a"]) == {"a": Path("x.pdf")}
    assert files_in(Path("x.pdf"), ["a", "b.1"]) == {"a": Path("x_a.pdf"), "b.1": Path("x_b.1.pdf")}


@pytest.mark.parametrize(
    "command", [("check", "absent.json", "absent.json"), ("score", "absent.py")]
)
def test_a_plot_that_cannot_be_made_is_refused_before_anything_is_read(tmp_path, command):
    with pytest.raises(evoheur.InputError, match=r"\.png, \.svg or \.pdf"):
        invoke(*command, "--plot", tmp_path / "plot.jpg")
    with pytest.raises(evoheur.InputError, match="tardiness has no picture"):
        invoke(*command, "--problem", EXAMPLE, "--plot", tmp_path / "plot.png")


def test_a_fault_in_a_users_plot_names_its_line(tmp_path):
    problem = runs.drawn_problem(tmp_path)
    problem.write_text(problem.read_text().replace('solution["order"])', 'solution["typo"])'))
    instance, solution = runs.instance_file(tmp_path, "three"), tmp_path / "solution.json"
    solution.write_text(json.dumps(runs.SOLUTION))
    with pytest.raises(evoheur.InputError, match=r"line \d+: KeyError: 'typo'"):
        invoke("check", instance, solution, "--problem", problem, "--plot", tmp_path / "plot.png")
