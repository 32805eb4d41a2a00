"""The tools' descriptions for prompts, generated from their signatures and docstrings."""

import importlib
import inspect
import textwrap
from typing import Any

from evoheur.problems.protocol import Problem


def describe_tools(problem: Problem[Any], level: str) -> str:
    """Markdown on everything that the problem offers at this level; empty if nothing."""
    if level == "none" or problem.toolkit is None:
        return ""
    module = importlib.import_module(problem.toolkit) if isinstance(problem.toolkit, str) else None
    make_tools: Any = module.make_tools if module else problem.toolkit
    if inspect.ismethod(make_tools):  # a plain function that was assigned in the class body
        make_tools = make_tools.__func__
    sample = problem.generate(problem.sample_size, 0).model_dump(mode="json")
    tools = make_tools(sample, level)
    sections = ["\n".join(_entry(f'tools["{name}"]', tool) for name, tool in tools.items())]
    if level == "fast":
        sections += [_class_section(cls) for cls in getattr(module, "CLASSES", ())]
        if kernels := getattr(module, "KERNELS", None):
            entries = "\n".join(
                _entry(f"toolkit.{n}", getattr(kernels, n)) for n in kernels.__all__
            )
            sections.append(f"### `import toolkit`\n\n{inspect.getdoc(kernels)}\n\n{entries}")
    return "\n\n".join(sections)


def _class_section(cls: type) -> str:
    entries = [
        _entry(f".{name}", member)
        for name, member in vars(cls).items()
        if not name.startswith("_") and (callable(member) or isinstance(member, property))
    ]
    return "\n\n".join([f"### {cls.__name__}", inspect.getdoc(cls) or "", "\n".join(entries)])


def _entry(name: str, member: Any) -> str:
    member = getattr(member, "py_func", member)
    if not (callable(member) or isinstance(member, property)):
        return f"- `{name}` = {member!r}"
    call = "" if isinstance(member, property) else _parameters(member)
    return f"- `{name}{call}`: " + textwrap.indent(inspect.getdoc(member) or "", "  ").lstrip()


def _parameters(function: Any) -> str:
    parameters = inspect.signature(function).parameters.values()
    bare = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    return str(inspect.Signature(bare))
