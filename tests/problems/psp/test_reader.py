import json
import random
import re

import pytest

from benchmarks.rig.places import PUBLIC
from benchmarks.rig.psp_schedules import harbour
from evoheur.errors import InputError
from evoheur.files.records import validated
from evoheur.problems.psp.instance import Instance
from evoheur.problems.psp.reader import parse
from tests.problems.psp.public import public_instance
from tests.support import needs_public_data

TEXT = "".join(f"{key} = {value}\n" for key, value in harbour().items())
JSON = json.dumps(harbour(), indent=1)
VARIANTS = {
    "text": TEXT,
    "no last line end": TEXT.strip(),
    "crlf": TEXT.replace("\n", "\r\n"),
    "comments": "# {it's} x = [\n" + TEXT.replace("\n", "  # was = [1, 2]\n\n// or 3\n"),
    "upper case": TEXT.upper(),
    "spaced keys": TEXT.replace("_", " "),
    "no spaces": TEXT.replace(" ", ""),
    "stray spaces": TEXT.replace(" ", " \t\xa0").replace("\n", " \u200b\n  "),
    "trailing commas": TEXT.replace("]", ",]").replace("\n", ",\n"),
    "semicolons": TEXT.replace("\n", ";\n"),
    "long lists": TEXT.replace(", ", ", # one\n  ").replace("[", "\n[\n").replace("]", "\n]"),
    "tuples": TEXT.replace("[", "(").replace("]", ")"),
    "whole floats": TEXT.replace("= 12", "= 12.0").replace("3000", "3e3").replace("= 4", "= +4."),
    "quoted rule": TEXT.replace("finish", "'finish'"),
    "repeats": TEXT + TEXT + "m = 1000\nLAMBDA_1 = 0.4\n",
    "metadata": "name = Bob's port\nlabels = ['a#]',\n 'b=c']\nsource = http://x.org\n" + TEXT,
    "colons": TEXT.replace(" = ", ": "),
    "numpy": "import numpy as np\n" + TEXT.replace("[", "np.array([").replace("]", "], dtype=int)"),
    "printed arrays": TEXT.replace(", ", "  ").replace("[", "[ "),
    "spreadsheet rows": TEXT.replace(", ", "\t").replace("[", "").replace("]", ""),
    "quoted numbers": re.sub(r"(\d[\d.]*)", r"“\1”", TEXT),
    "fenced": f"```\n{TEXT}```",
    "json": JSON,
    "json as people write it": "// port\n" + JSON.upper().replace("\n ]", ", # end\n ]"),
    "json with metadata": json.dumps({"problem": "psp", "M": 1000, **harbour()}),
    "printed dict": repr(harbour()),
}


def read(text):
    return validated(Instance, parse(text))


@pytest.mark.parametrize("name", VARIANTS)
def test_variants_give_the_clean_instance(name):
    assert read(VARIANTS[name]).model_dump(mode="json") == harbour()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the file is empty"),
        ("# nothing\n", "the file is empty"),
        ("[1, 2]", "expected a JSON object"),
        ('{\n"vessel_num": }', "line 2"),
        ("vessel_num = 2\n\nhello\n", "line 3: expected key = value, got 'hello'"),
        ("\nvessel_num =\nberth_num = 1", "line 2: vessel_num: expected a number, got nothing"),
        ("penalty_parameter = 1,5", "line 1: penalty_parameter: expected a number, got '1,5'"),
        ("vessel_etas = [1,\n2,\n\n x]", "line 4: vessel_etas: expected a number, got 'x'"),
        ("vessel_etas = [1,, 2]", "line 1: vessel_etas: expected a number, got nothing"),
        ("vessel_etas = [1 2, 3]", "got '1 2'"),
        ("vessel_etas = [1, nan]", "got 'nan'"),
        ("vessel_etas = [[1], 2]", "got '[1]'"),
        ("vessel_etas = [1,\n2] * 3", "line 2: vessel_etas: expected the line to end with ]"),
        ("\nvessel_etas = [1, 2\nalpha = [1]", "line 2: vessel_etas: the list is never closed"),
        ("berth_num = 1\nBerth Num = 2", "line 2: berth_num already has another value, on line 1"),
        (
            "rho_in = 2\n" + TEXT,
            "line 1: rho_in disagrees with inbound_preparation_time on line 20",
        ),
        (TEXT.replace("horizon_rule", "horizon_rul"), "line 25: unknown key 'horizon_rul'"),
    ],
)
def test_errors_name_the_line(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(text)


def test_code_is_never_run(tmp_path):
    trace = tmp_path / "ran"
    with pytest.raises(InputError, match="line 1: vessel_num: expected a number"):
        read(f"vessel_num = open({str(trace)!r}, 'w').write('x')")
    assert not trace.exists()


@pytest.mark.parametrize("start", ["", "alpha = ", "alpha = ["])
@pytest.mark.parametrize("filler", ["[", " ", "\n", "9", "a", "'", "1,", "#", "a=1\n"])
def test_a_long_run_of_anything_is_refused_briefly(start, filler):
    with pytest.raises(InputError) as error:
        read(start + filler * 120_000 + "?")
    assert len(str(error.value)) < 200


def test_damaged_files_are_read_or_refused():
    rng, outcomes = random.Random(0), set()
    pieces = [*"[](){}=,;:#'\"\n -+.e09é\\", "", "1e999", "9" * 5000, "null", "true", "M", "/*"]
    for text in rng.choices(list(VARIANTS.values()), k=1500):
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(pieces) + text[at + rng.choice([0, 1, 1, 9]) :]
        try:
            instance = read(text)
        except InputError as error:
            assert "\n" not in str(error)
            outcomes.add("refused")
        else:
            assert read(instance.model_dump_json()) == instance
            outcomes.add("read")
    assert outcomes == {"read", "refused"}


@needs_public_data
def test_public_files_have_the_sizes_in_their_names_and_the_finish_rule():
    paths = sorted(PUBLIC.glob("*/*.txt"))
    assert paths
    for path in paths:
        port = public_instance(path)
        size = f"{port.vessel_num}_{port.berth_num}_{port.tugboat_num}_T{port.time_periods}"
        assert path.name.startswith(size)
        assert port.horizon_rule == "finish"
