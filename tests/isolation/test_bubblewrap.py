"""Old versions of bubblewrap, and systems that block it."""

import os
import shutil

import pytest

from evoheur.errors import SandboxError
from evoheur.isolation.bwrap import BubblewrapLauncher
from evoheur.isolation.launcher import Limits
from evoheur.isolation.namespaces import remedy
from tests.isolation.support import require, run

VERSION_0_6 = """
case " $* " in
    *" --size "* | *" --disable-userns "*) echo "bwrap: Unknown option" >&2; exit 1;;
    " --help ") echo "--perms OCTAL"; exit;;
esac
exec {} "$@"
"""
FILLS_SCRATCH = """
import time

def solve(instance):
    for name in range(12 if len(instance["jobs"]) == 10 else 0):
        open(f"{name}", "wb").write(bytes(2**20))
    time.sleep(30 if len(instance["jobs"]) == 10 else 0)
    return {"order": list(range(len(instance["jobs"])))}
"""


@pytest.fixture
def install(tmp_path, monkeypatch):
    def as_bwrap(script):
        (tmp_path / "bwrap").write_text(f"#!/bin/sh\n{script}")
        (tmp_path / "bwrap").chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")

    return as_bwrap


@pytest.mark.slow
def test_version_0_6_works_with_its_scratch_space_polled(install):
    require("bwrap")
    install(VERSION_0_6.format(shutil.which("bwrap")))
    filled, after = run("bwrap", FILLS_SCRATCH, 2, Limits(scratch_mb=8))
    assert filled.message == "wrote more than the 8 MB of scratch space allowed"
    assert after.status == "ok"


def test_apparmor_is_named_with_the_profile_that_mends_it(install, tmp_path):
    install("echo --perms; echo 'bwrap: setting up uid map: Permission denied' >&2; exit 1")
    with pytest.raises(SandboxError, match=rf"AppArmor.*{tmp_path}/bwrap .*userns,"):
        BubblewrapLauncher()


@pytest.mark.parametrize(
    ("setting", "value", "words"),
    [
        ("user/max_user_namespaces", 0, "sysctl -w user.max_user_namespaces=15000"),
        ("kernel/unprivileged_userns_clone", 0, "unprivileged_userns_clone=1"),
        ("kernel/apparmor_restrict_unprivileged_userns", 1, "apparmor_parser"),
        ("user/max_user_namespaces", 100, "a container"),
    ],
)
def test_the_advice_follows_the_kernels_settings(tmp_path, setting, value, words):
    (tmp_path / setting).parent.mkdir()
    (tmp_path / setting).write_text(f"{value}\n")
    assert words in remedy("bwrap", "No permissions to create new namespace", tmp_path)
