"""Tool calls in tags. They are seldom well-formed XML, as the code in them is not escaped."""

import re
from xml.sax.saxutils import unescape

from evoheur.programs.patches import calls, markers
from evoheur.programs.patches.patch import Patch

_NAMES = "|".join([calls.OLD, calls.NEW, calls.WHOLE, calls.PATH, calls.OTHER])
_TAG = (
    r"<(?P<tag>(?:\w+:)?param(?:eter)?)(?: name)?="
    rf"""["']?(?P<key>{_NAMES})["']?(?: [^<>]{{0,80}})?>"""
    rf"|<arg_key>(?P<argument>{_NAMES})</arg_key>\s*<arg_value>|<(?P<name>{_NAMES})>"
)
_NEXT = re.compile(rf"\s*(?:{_TAG})", re.I)
_CDATA = re.compile(r"\s*<!\[CDATA\[(.*)\]\]>\s*", re.S)

OPENING = re.compile(rf"(?<!`)(?:{_TAG})", re.I)


def read(text: str, opening: re.Match[str]) -> Patch:
    arguments: dict[str, str] = {}
    end, literal, fault = opening.end(), True, ""
    tag: re.Match[str] | None = opening
    while tag and (key := (tag["key"] or tag["argument"] or tag["name"]).lower()) not in arguments:
        closing = f"</{tag['tag'] or tag['name'] or 'arg_value'}>"
        if (stop := text.find(closing, tag.end())) < 0:
            fault = f"an edit lacks its {closing}" if calls.argument(arguments, calls.OLD) else ""
            break
        value = _text(text[tag.end() : stop])
        if markers.OPENING.search(value):  # the tags only wrap another format
            return Patch(*opening.span())
        if value.startswith("\n"):  # the tags have lines of their own
            value, literal = value[1:].rstrip(" \t").removesuffix("\n"), False
        arguments[key], end = value, stop + len(closing)
        tag = _NEXT.match(text, end)
    patch = calls.patch_of(arguments, literal=literal)
    if not patch and "search" in arguments:
        fault = fault or "an edit lacks its <replace> part"
    patch.fault = fault or patch.fault
    patch.start, patch.end = opening.start(), end if patch else opening.end()
    return patch


def _text(value: str) -> str:
    if data := _CDATA.fullmatch(value):
        return data[1]
    return value if "<" in value else unescape(value, {"&quot;": '"', "&apos;": "'", "&#39;": "'"})
