"""SciPy's BLAS and LAPACK, which Numba needs for `np.dot` and `np.linalg`, without its solvers.

Run as a script, for the Dockerfile, it picks them out of the SciPy in the folder that it is given.
"""

import ast
import contextlib
import sys
from collections.abc import Iterable
from pathlib import Path

FOLDER = "numba-blas"  # beside the packages, under a name that no import can spell
_PARTS = (
    "scipy/linalg/cython_blas.*.so",
    "scipy/linalg/cython_lapack.*.so",
    "scipy/_cyutility.*.so",
    "scipy/.dylibs",
    "scipy.libs",
)


def parts(packages: Path) -> dict[str, Path]:
    """Each by its path below a sandbox's packages."""
    found = (file for pattern in _PARTS for file in packages.glob(pattern))
    return {f"{FOLDER}/{file.relative_to(packages)}": file for file in found}


def offer(sources: Iterable[str]) -> None:
    """Not to a program that looks for SciPy itself, which would mistake this for all of it."""
    if not any(map(_names_scipy, sources)):
        sys.path += [str(place) for entry in sys.path if (place := Path(entry, FOLDER)).is_dir()]


def _names_scipy(source: str) -> bool:
    with contextlib.suppress(SyntaxError, ValueError, RecursionError):
        for node in ast.walk(ast.parse(source)) if "scipy" in source else ():
            names = (getattr(node, field, None) for field in ("name", "module", "value"))
            if any(isinstance(name, str) and name.split(".")[0] == "scipy" for name in names):
                return True
    return False


if __name__ == "__main__":
    import shutil
    import sysconfig

    for name, part in parts(Path(sys.argv[1])).items():
        target = Path(sysconfig.get_path("platlib"), name)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(part, target)
    shutil.rmtree(sys.argv[1])
