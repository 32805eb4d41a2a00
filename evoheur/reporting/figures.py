"""The look that the report's charts share, and a figure as an image inside the page."""

import base64
import contextlib
import io
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

BEST, FEASIBLE, FAILED, OTHER = "#0b5cad", "#8db8e2", "#c8452d", "#9aa3ad"
SERIES = (BEST, "#d98100", "#2a8c5a", "#8a56b8", "#5c6670", "#b0578d", "#1b9aaa", "#7a5c2e")
_LONGEST_LABEL = 26
_STYLE: Any = {
    "font.size": 10,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "text.parse_math": False,
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "evoheur",
    "axes.formatter.useoffset": False,
    "axes.formatter.use_mathtext": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.alpha": 0.25,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.4,
}
_MEDIA_TYPES = {"svg": "image/svg+xml", "png": "image/png"}


@dataclass(frozen=True)
class Image:
    title: str
    address: str
    caption: str = ""
    candidate: int | None = None


@contextlib.contextmanager
def chart_style() -> Iterator[None]:
    """Text stays text, with no mathtext, and the browser finds glyphs that Matplotlib lacks."""
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def blank(x: str, y: str, height: float = 3.6) -> Axes:
    """Narrow enough to read on a phone; a laptop shows two side by side."""
    return Figure(figsize=(5.2, height), layout="constrained").add_subplot(xlabel=x, ylabel=y)


def chart(axes: Axes, title: str, caption: str = "") -> Image:
    figure = axes.figure
    assert isinstance(figure, Figure)
    handles, labels = axes.get_legend_handles_labels()
    if handles:
        columns = 3 if max(map(len, labels)) <= 16 else 2
        figure.legend(handles, labels, loc="outside lower center", ncols=columns)
    return Image(title, data_address(figure, "svg"), caption)


def data_address(figure: Figure, kind: str) -> str:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, dpi=100, metadata={"Date": None})
    return f"data:{_MEDIA_TYPES[kind]};base64,{base64.b64encode(buffer.getvalue()).decode()}"


def label(text: str) -> str:
    """Short, and fit for XML. A legend would leave out a name that starts with an underscore."""
    shown = "".join(character if character.isprintable() else "?" for character in text)
    if len(shown) > _LONGEST_LABEL:
        shown = f"{shown[:12]}…{shown[13 - _LONGEST_LABEL :]}"
    return f" {shown}" if shown.startswith("_") else shown


def rug(
    axes: Axes, places: list[float], name: str, colour: str = FAILED, marker: Any = "|"
) -> None:
    """Marks above the axes, for what has no place on the score scale."""
    if places:
        above = axes.get_xaxis_transform()
        style = {"color": colour, "marker": marker, "linestyle": "", "clip_on": False}
        axes.plot(places, [1.03] * len(places), transform=above, label=name, **style)
