"""This problem's part of the command line."""

from evoheur.problems.extensions import Shortcut

SHORTCUTS = (Shortcut("horizon", "horizon_rule", "RULE"),)
