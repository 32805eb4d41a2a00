"""From the blocks and patches of a reply, and its parent, to one program."""

import ast
from collections.abc import Sequence
from dataclasses import replace

from evoheur.programs.bare import bare_lines, is_quoted_from
from evoheur.programs.edits import apply_patches
from evoheur.programs.excerpts import completed, left_out, parts_of
from evoheur.programs.fences import Block
from evoheur.programs.merging import merged
from evoheur.programs.offers import Offer, defines
from evoheur.programs.omissions import is_gap, omissions_in
from evoheur.programs.patches.patch import Edit, EditError, Patch
from evoheur.programs.statements import statements_of, unbound
from evoheur.programs.stubs import without_stubs

_MOST_RECALLS = 3
_MOST_COMPARED = 20


class Unusable(Exception):
    """The reply gives no program."""


class Assembly:
    def __init__(self, offer: Offer, parent: str, entry: str) -> None:
        self._offer, self._parent, self._entry = offer, parent, entry
        self._old = statements_of(parent) or []
        known = {
            name: any(isinstance(n, ast.Return) and n.value for n in one.inner)
            for one in self._old
            for name in one.binds
        }
        self._stubs: dict[Block, set[str]] = {}
        for block in offer.blocks:
            code, names = without_stubs(block.code, entry, known)
            self._stubs[replace(block, code=code.strip("\n") + "\n") if names else block] = names
        programs = [block for block in self._stubs if defines(entry, block.code)]
        self._others = [b.code for b in self._stubs if b not in programs and b.code.strip()]
        for _ in range(min(len(programs) - 1, _MOST_RECALLS)):
            if self._only_recalls(programs[-1].code, programs[-2].code):
                programs.pop()
        self.program = programs[-1] if programs else None
        self._earlier = programs[-2].code if len(programs) > 1 else ""

    def source(self) -> str:
        """Raises Unusable or EditError."""
        offer, program, parent = self._offer, self.program, self._parent
        if program and offer.patches and self._only_recalls(program.code, parent):
            program = None
        if not program:
            return self._edited() if offer.patches else self._from_excerpts()
        if not offer.patches:
            return self._whole(program, parent)
        is_part = bool(parent) and (self._is_excerpt(program) or left_out(program.code, parent))
        comes_last = program.line > offer.last_edit
        if not is_part and (comes_last or _are_made(offer.patches, program.code)):
            return self._whole(program, parent)
        try:
            edited = self._edited()
        except (EditError, Unusable):
            if comes_last:
                raise
            return apply_patches(self._whole(program, parent), offer.patches, self._entry)
        if is_part and not self._only_recalls(program.code, edited):
            return self._whole(program, edited)
        return edited

    def _edited(self) -> str:
        """With the functions in blocks that the edits need, or that they leave alone."""
        if not self._parent:
            raise Unusable("the reply has edits, but no code to edit")
        source = apply_patches(self._parent, self._offer.patches, self._entry)
        if not self._others:
            return source
        marks, new = {one.mark for one in self._old}, statements_of(source) or []
        untouched = {n for one in new if one.is_definition and one.mark in marks for n in one.binds}
        wanted = unbound(new) | untouched
        blocks = [
            code
            for code in self._others
            if any(one.binds & wanted for one in parts_of(code) or [])
            and not self._only_recalls(code, source)
            and not self._only_recalls(code, self._parent)
        ]
        return (completed(source, blocks, self._entry) if blocks else None) or source

    def _from_excerpts(self) -> str:
        parent, entry = self._parent, self._entry
        source = completed(parent, self._others, entry) if self._old else None
        if source == parent:
            raise EditError("the code in the reply is as it was, so it changes nothing")
        if source:
            return source
        has_stub = any(entry in names for names in self._stubs.values())
        raise Unusable(
            f"the reply holds no code that defines {entry}(){', only a stub of it' * has_stub}"
        )

    def _whole(self, program: Block, parent: str) -> str:
        code = _with_helpers(program.code, self._others)
        fault = EditError if parent else Unusable
        if reason := left_out(code, parent):
            raise fault(reason)
        lacking = unbound(parts_of(code) or [])
        earlier = (parts_of(self._earlier) or []) if lacking else []
        if any(one.binds & lacking for one in earlier) and not unbound(earlier):
            return completed(self._earlier, [code], self._entry) or self._earlier
        if self._is_excerpt(program):
            return completed(parent, [*self._others, program.code], self._entry) or parent
        if imports := [one for one in self._old if one.is_import and one.binds & lacking]:
            return merged(code, imports, self._entry)
        if not self._old and (kept := sorted(n for n in lacking if defines(n, parent))):
            raise fault(f"it needs `{kept[0]}`, from code that does not parse. Give the whole file")
        if stubs := sorted(lacking & self._stubs[program]):
            raise fault(f"it gives only a stub of {stubs[0]}(). Give the whole file")
        gaps = omissions_in(code, parent)
        if gaps and (lacking or (not statements_of(code) and any(gap.sure for gap in gaps))):
            raise fault(f"it leaves code out, at `{gaps[0].line.strip()}`. Give the whole file")
        return code

    def _is_excerpt(self, program: Block) -> bool:
        """Whether it counts on the parent for more than its imports."""
        if not self._old:
            return False
        code = _with_helpers(program.code, self._others)
        if any(one.binds & self._stubs[program] - {self._entry} for one in self._old):
            return True
        if any(gap.sure and not gap.is_inner for gap in omissions_in(code, self._parent)):
            return True
        lacking = unbound(parts_of(code) or [])
        return any(one.binds & lacking for one in self._old if not one.is_import)

    def _only_recalls(self, code: str, source: str) -> bool:
        """Whether it shows a part of the source again, perhaps with gaps."""
        if is_quoted_from(source, code) and _is_part_of(source, code):
            return True
        lines = [line for line in code.split("\n") if not is_gap(line)]
        return _lines(lines) <= _lines(source.split("\n")) and bool(left_out(code, source))


def _is_part_of(source: str, code: str) -> bool:
    """A program that only drops the end of a function is quoted too, and yet is a change."""
    marks = {one.mark for one in statements_of(source) or []}
    return all(one.mark in marks for one in parts_of(code) or [] if one.is_definition)


def _are_made(patches: Sequence[Patch], program: str) -> bool:
    """Whether they only show what the program has changed."""
    has, edits = _lines(program.split("\n")), [edit for patch in patches for edit in patch.edits]

    def is_made(edit: Edit) -> bool:
        old, new = (
            _lines([n for n in half if not is_gap(n)]) for half in (edit.search, edit.replace)
        )
        if old - new and not old - new <= has:
            return new - old <= has
        had, made = (is_quoted_from(program, "\n".join(h)) for h in (edit.search, edit.replace))
        return made and (old <= new or not had)

    return bool(edits) and all(map(is_made, edits[:_MOST_COMPARED]))


def _lines(lines: list[str]) -> set[str]:
    return set(bare_lines(lines)) - {""}


def _with_helpers(program: str, others: list[str]) -> str:
    """Add the other blocks that define something which the program uses and lacks."""
    if not others or (parts := parts_of(program)) is None:
        return program
    blocks = {code: found for code in others if (found := parts_of(code))}
    binds = {code: {name for one in blocks[code] for name in one.binds} for code in blocks}
    lacking, has = unbound(parts), {name for one in parts for name in one.binds}
    used: set[str] = set()
    while more := [code for code in blocks if code not in used and lacking & binds[code]]:
        used.add(more[-1])
        has |= binds[more[-1]]
        lacking = (lacking | unbound(blocks[more[-1]])) - has
    return "\n\n".join([*(code for code in blocks if code in used), program])
