"""Runs the manual's `sh`, `python` and `toml` examples, with smaller budgets."""

import re
import shlex
import shutil

import pytest
import typer.main

import evoheur
from benchmarks.rig.places import ROOT
from benchmarks.rig.replies import program, reply
from evoheur.cli.main import app
from evoheur.evolution.config import new_settings
from evoheur.problems.registry import ProblemSpec
from tests.compatibility.support import cli
from tests.isolation.support import best_kind

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SMALLER = {
    "evolve": "--candidates 1 --reruns 0 --finalists 1 --time-limit 0.2 --grace 20",
    "experiment": "--repeats 1 --candidates 1 --reruns 0 --finalists 1 --time-limit 0.2 --grace 20",
    "resume": "--candidates 2",
    "score": "--time-limit 0.5 --grace 20",
    "compare": "--seeds 1 --grace 20",
}
SMALL_PSP = {"evolve": ["--train", "--test"], "score": ["--instances"], "compare": ["--instances"]}
LNS = ProblemSpec("psp").load().baselines()["lns"]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text())


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("evoheur ")]


def smaller(arguments):
    extra = SMALLER.get(arguments[0], "").split()
    if not {"--problem", "--instances", "--replay"} & set(arguments):
        small = ROOT / "instances/psp/train/40_4_8_T24_s1.json"
        extra += [word for flag in SMALL_PSP.get(arguments[0], []) for word in (flag, small)]
    if arguments[0] == "compare":  # its limits add up, where other commands take the last
        arguments = [
            f"0.{a}" if b == "--time-limit" else a
            for b, a in zip(["", *arguments], arguments, strict=False)
        ]
    if arguments[0] in SMALLER and "--sandbox" not in arguments:
        extra += ["--sandbox", best_kind()]
    return [*arguments, *extra]


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", [p for p in PAGES if commands(p) or blocks(p, "python")], ids=lambda page: page.stem
)
def test_the_examples_run(page, tmp_path, serve, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in ("examples", "instances"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    shutil.copytree(ROOT / "runs" / "study", tmp_path / "runs" / "study")
    server = serve(lambda _, body: reply(program(3) if "One crane" in str(body) else LNS))
    monkeypatch.setenv("OPENAI_BASE_URL", server.url)
    (tmp_path / "mine.py").write_text(LNS)
    monkeypatch.syspath_prepend(tmp_path)  # so that the path is restored
    files = dict(re.findall(r"(?ms)^`([\w.]+)`:\n\n```\w+\n(.*?)^```", page.read_text()))
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    for code in blocks(page, "python"):
        if code in files.values():
            exec(code, {})
        elif "def solve(" in code and "evoheur.evolve(" not in code:
            (tmp_path / "mine.py").write_text(code)
            small = "instances/psp/train/40_4_8_T24_s1.json"
            assert evoheur.score("mine.py", small, time_limit=0.2, grace=20)[0].status == "ok"
        else:
            exec(code, {})
    for arguments in commands(page):
        done = cli(*smaller(arguments))
        assert done.status == 0, f"{arguments}\n{done.err}"


def test_the_settings_example_loads(tmp_path):
    [text] = blocks(ROOT / "docs" / "commands.md", "toml")
    (tmp_path / "run.toml").write_text(text)
    assert new_settings(tmp_path / "run.toml", {}).budget.tokens == 200_000


def test_every_flag_is_documented():
    manual = "".join(page.read_text() for page in PAGES)
    for command in typer.main.get_command(app).commands.values():
        for parameter in command.params:
            flags = [flag for flag in parameter.opts + parameter.secondary_opts if flag[:2] == "--"]
            assert not flags or any(flag in manual for flag in flags), flags


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"(?<!\")\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text()
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text().lower())
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
