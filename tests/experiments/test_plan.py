import pytest

from benchmarks.rig.places import EXAMPLE
from evoheur import InputError
from evoheur.experiments.plans.plan import read_plan

PLAN = """\
repeats = 5
model = "m"
candidates = 12
hint = "Größe zählt"
[overrides]
a = 1
b = 2

[arms.blind]
tries = 1

[arms.other]
problem = "quay"
model = "n"
overrides = {B = 3}
"""


@pytest.fixture
def read(tmp_path):
    def run(text, **flags):
        (tmp_path / "plan.toml").write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_plan(tmp_path / "plan.toml", flags)

    return run


def flat(plan):
    return plan.shape, {arm.name: arm.settings.flat() for arm in plan.arms}


def test_an_arm_stands_over_the_flags_and_they_over_the_common_settings(read, caplog):
    shape, arms = flat(read(PLAN, model=["x"], repeats="2", seed="4"))
    blind, other = arms["blind"], arms["other"]
    assert shape.repeats == 2
    assert (blind["model"], blind["tries"], blind["problem"]) == (["x"], 1, "psp")
    assert (other["model"], other["candidates"], other["problem"]) == (["n"], 12, "quay")
    assert (other["seed"], other["overrides"]) == (4, {"a": 1, "B": 3})
    assert "The arm other sets model itself" in caplog.text


@pytest.mark.parametrize(
    "saved",
    [
        PLAN.encode("utf-16"),
        PLAN.replace("\n", "\r\n").encode("cp1252"),
        PLAN.replace("repeats = 5", "Repeats: 5").replace('"quay"', "“quay”"),
        "[common]\n" + PLAN,
        f"```toml\n{PLAN}```\n",
        PLAN.replace("[arms.", "[Arm."),
        PLAN.replace("[arms.", '[[arms]]\nname = "').replace("d]", 'd"').replace("r]", 'r"'),
    ],
)
def test_a_plan_as_people_save_it_is_the_clean_one(read, saved):
    assert flat(read(saved)) == flat(read(PLAN))


def test_a_models_name_may_name_an_arm_and_a_plan_needs_no_arms(read):
    text = "[arms.gpt-4.1]\nseed = 1\n[arms.gpt-4]\nseed = 2\n[arms.qwen2.5-7b]\n"
    seeds = {name: arm["seed"] for name, arm in flat(read(text))[1].items()}
    assert seeds == {"gpt-4": 2, "gpt-4.1": 1, "qwen2.5-7b": 0}
    assert list(flat(read("seed = 1"))[1]) == ["default"]


def test_a_control_is_spared_the_common_settings_that_it_has_no_use_for(read):
    arms = flat(read(PLAN + '[arms.control]\nproposer = "mutation"\n'))[1]
    assert (arms["control"]["model"], arms["control"]["hint"]) == ([], "")
    assert arms["control"]["candidates"] == 12


def test_paths_are_found_beside_the_plan_and_kept_as_written(read, tmp_path):
    (tmp_path / "late.py").write_text(EXAMPLE.read_text())
    [arm] = read('[arms.a]\nproblem = "late.py"').arms
    assert arm.settings.inputs.problem == str(tmp_path / "late.py")
    assert arm.written == {"problem": "late.py"}


def test_a_folder_of_runs_beside_the_plan_does_not_hide_a_problem_of_its_name(read, tmp_path):
    (tmp_path / "quay" / "1").mkdir(parents=True)
    [arm] = read('[arms.quay]\nproblem = "quay"').arms
    assert arm.settings.inputs.problem == "quay"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("repeats = 0", "plan.toml: repeats: .* 1, got 0"),
        ("repeats = 1001", "repeats: .* 1000"),
        ("[arms.a]\ntris = 2", "plan.toml: arm a: unknown key 'tris' .did you mean 'tries'"),
        ("[arms.a]\nrepeats = 2", "arm a: repeats is for all arms alike"),
        ("[arms.a.scoring]\nworkers = 2", "arm a: workers is for all arms alike"),
        ("[arms.a]\ntries = 2", "arm a: --tries has no use with the mutation proposer"),
        ("tries = 2\n[arms.a]\n[arms.b]", "--tries has no use with the mutation proposer"),
        ('[arms."../up"]', "name becomes a folder's, so '../up' will not do"),
        ("[arms.a]\n[arms.A]", "cannot be named 'A'"),
        ('[arms."report.html"]', "cannot be named 'report.html'"),
        ('arms = ["a", "b"]', r"headed \[arms.NAME\]"),
        ("seed = 1\n[common]\nseed = 2", "seed is given twice"),
        ("".join(f"[arms.a{n}]\n" for n in range(101)), "may have 100 arms"),
        ("# to do\n", "plan.toml: the plan is empty"),
        ("[arms.a", "plan.toml: line 1: not valid TOML"),
    ],
)
def test_a_wrong_plan_names_its_fault(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
