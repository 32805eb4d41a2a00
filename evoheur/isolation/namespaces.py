"""Why a system refuses bubblewrap its namespaces, and what to do about it."""

import contextlib
import os
import re
from pathlib import Path

_APPARMOR_SIGNS = re.compile(r"uid map: Permission denied|RTM_NEW\w+: Operation not permitted")
_TURNED_OFF = {"user.max_user_namespaces": "15000", "kernel.unprivileged_userns_clone": "1"}


def remedy(program: str, said: str, settings: Path = Path("/proc/sys")) -> str:
    """`said` is bubblewrap's own error."""
    for name, wanted in _TURNED_OFF.items():
        if _value(settings, name) == "0":
            return f"user namespaces are off: an administrator can run `sysctl -w {name}={wanted}`"
    restricted = _value(settings, "kernel.apparmor_restrict_unprivileged_userns") == "1"
    if restricted or _APPARMOR_SIGNS.search(said):
        profile = f"profile bwrap {os.path.realpath(program)} flags=(unconfined) {{ userns, }}"
        return (
            "AppArmor blocks it, as on Ubuntu 24.04 and later: an administrator can save "
            f"`abi <abi/4.0>, {profile}` as /etc/apparmor.d/bwrap, and run "
            "`apparmor_parser -r /etc/apparmor.d/bwrap`"
        )
    return "it needs unprivileged user namespaces, which a container usually withholds"


def _value(settings: Path, name: str) -> str:
    with contextlib.suppress(OSError):
        return settings.joinpath(*name.split(".")).read_text().strip()
    return ""
