"""The names that modules had in version 0.1, which heuristics and stored runs still import."""

import importlib
import importlib.util
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

_PREFIX = "evoheur.problems."


def _moved(old: str, new: str, modules: str) -> dict[str, str]:
    return {old + module: new + module for module in modules.split()}


_NEW_NAMES = {
    **_moved("channel.", "channel.guest.", "decoder port repair rules tools"),
    **_moved("channel.search.", "channel.solvers.", "first_come genetic local_search operators"),
    "channel.compiled": "compiled",
    "channel.evaluator": "channel.guest.verdict",
    **_moved("feeder.", "feeder.guest.", "insertion network port rules timing tools"),
    **_moved("feeder.search.", "feeder.solvers.", "alns construction exact hybrid moves"),
    "feeder.evaluator": "feeder.guest.verdict",
    "feeder.search.budget": "budget",
    **_moved("psp.", "psp.guest.", "solution violations"),
    **_moved("psp.toolkit.", "psp.guest.", "arguments basic bookings finders insertion masks"),
    **_moved("psp.toolkit.", "psp.guest.", "state tables teams tools"),
    **_moved("psp.toolkit.", "psp.guest.fast.", "direct grid kernels moves prices queries"),
    **_moved("psp.toolkit.", "psp.guest.fast.", "relaxation rules schedule"),
    "psp.evaluator": "psp.guest.verdict",
    "psp.kernels": "psp.guest.checks",
    "psp.toolkit.bound": "psp.bound",
    "psp.toolkit.compiled": "compiled",
    **_moved("quay.", "quay.guest.", "arrays cranes insertion rules tools visits"),
    **_moved("quay.", "quay.solvers.", "exact first_come"),
    **_moved("quay.search.", "quay.solvers.", "alns entry moves operators"),
    "quay.evaluator": "quay.guest.verdict",
    "quay.search.budget": "budget",
}
NEW_NAMES = {_PREFIX + old: _PREFIX + new for old, new in _NEW_NAMES.items()}
_OLD_PACKAGES = {old.rpartition(".")[0] for old in NEW_NAMES}


def current_name(name: str) -> str:
    return NEW_NAMES.get(name, name)


def install() -> None:
    """Last among the finders, so that a file with an old name wins, as on the host `evaluator`."""
    sys.meta_path.append(_OldNames())


class _OldNames:
    """Imports an old name as the very module that has the new one, if that is here."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name in _OLD_PACKAGES and name.count(".") > _PREFIX.count("."):
            return ModuleSpec(name, None, is_package=True)
        if name in NEW_NAMES and _exists(NEW_NAMES[name]):
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """Python makes a blank one, which `exec_module` replaces."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(NEW_NAMES[module.__name__])


def _exists(name: str) -> bool:
    try:
        return importlib.util.find_spec(name) is not None
    except ModuleNotFoundError:  # nor does its package
        return False
