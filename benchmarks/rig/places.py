"""Files of the checkout, and beside it."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = ROOT.parent / "shared" / "data" / "psp"
EXAMPLE = ROOT / "examples" / "tardiness.py"
"""A problem with no compiled toolkit, so its sandboxes start in a fraction of a second."""
BIN_PACKING = ROOT / "examples" / "online_bin_packing.py"
STUDY = ROOT / "runs" / "study"
