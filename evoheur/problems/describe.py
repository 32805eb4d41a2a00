"""The tools' descriptions for prompts, generated from their signatures and docstrings."""

import inspect
import textwrap
from collections.abc import Mapping
from typing import Any

from evoheur.problems.protocol import Problem
from evoheur.problems.tasks.folder import TaskFolder
from evoheur.problems.tasks.toolkit import described_extras
from evoheur.problems.toolkits import toolkit_module, tools_of


def describe_tools(problem: Problem[Any], level: str, instance: Any) -> str:
    """Markdown on everything that the problem offers at this level; empty if nothing."""
    told = described_extras(problem) if isinstance(problem, TaskFolder) and level == "fast" else []
    if not (tools := tools_of(problem, instance, "basic" if told else level)):
        return ""
    module = toolkit_module(problem)
    entries = [_entry(f'tools["{name}"]', tool) for name, tool in tools.items()]
    sections = ["\n".join([*entries, *map(_as_told, told)])]
    if level == "fast":
        sections += [_class_section(cls) for cls in getattr(module, "CLASSES", ())]
        if kernels := getattr(module, "KERNELS", None):
            listed = "\n".join(_entry(f"toolkit.{n}", getattr(kernels, n)) for n in kernels.__all__)
            sections.append(f"### `import toolkit`\n\n{inspect.getdoc(kernels)}\n\n{listed}")
    return "\n\n".join(sections)


def _as_told(tool: Mapping[str, Any]) -> str:
    if "name" not in tool:
        return str(tool.get("purpose", ""))
    gives = f" -> {tool['output']}" if tool.get("output") else ""
    call = f'tools["{tool["name"]}"]({tool.get("input", "")}){gives}'
    return f"- `{call}`: {tool.get('purpose', '')}"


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
