"""`evoheur generate`"""

import json
from typing import Annotated

import typer

import evoheur
from evoheur.cli import flags
from evoheur.cli.output import print_json, say
from evoheur.files.exact import exact
from evoheur.files.paths import given_path
from evoheur.files.text import write_text
from evoheur.problems.named import Overrides
from evoheur.problems.registry import DEFAULT_PROBLEM


@flags.with_overrides
def generate(
    size: Annotated[str, typer.Argument(help="As the problem names sizes, such as 100_15_30_T24.")],
    seed: Annotated[int, typer.Option(min=0, help="The same seed gives the same instance.")] = 0,
    out: Annotated[
        str | None, typer.Option(metavar="PATH", help="A file or folder. Default: print it.")
    ] = None,
    problem: flags.ProblemName = DEFAULT_PROBLEM,
    overrides: Overrides = None,
    as_json: flags.AsJson = False,
) -> None:
    """Make an instance, as JSON."""
    instance = evoheur.generate(size, seed, problem=problem, overrides=overrides)
    plain = json.loads(exact.dumps(instance))
    fields = plain.items() if isinstance(plain, dict) else ()
    lines = ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in fields)
    text = f"{{\n{lines}\n}}\n" if lines else json.dumps(plain) + "\n"
    if out is None:
        print(text, end="")
        return
    path = given_path(out)
    if path.is_dir() or out.endswith("/") or not (path.suffix or path.exists()):
        path /= f"{size}_s{seed}.json"
    write_text(path, text)
    if as_json:
        print_json({"path": path})
    else:
        say(path)
