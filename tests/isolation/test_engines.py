"""Engines that differ from the one here, which is made to answer as they do."""

import hashlib
import json
from pathlib import Path

import docker
import pytest

from evoheur.errors import SandboxError
from evoheur.isolation.engine import Abilities, connect, require_limits_kept
from evoheur.isolation.launcher import Limits
from tests.isolation.support import IN_ORDER, run

NO_SWAP = (
    "Your kernel does not support swap limit capabilities or the cgroup is not mounted. "
    "Memory limited without swap."
)


@pytest.mark.slow
def test_an_engine_with_selinux_and_no_cap_on_cpu_or_swap(engine, monkeypatch):
    facts = {"CpuCfsQuota": False, "SwapLimit": False, "SecurityOptions": ["name=selinux"]}
    info, create, asked = engine.info() | facts, docker.APIClient.create_container, []

    def recorded(api, *arguments, host_config, **options):
        asked.append(host_config)
        return create(api, *arguments, host_config=host_config, **options) | {"Warnings": [NO_SWAP]}

    monkeypatch.setattr(docker.APIClient, "info", lambda _: info)
    monkeypatch.setattr(docker.APIClient, "create_container", recorded)
    assert run("docker", IN_ORDER)[0].status == "ok"
    assert "NanoCpus" not in asked[-1] and asked[-1]["MemorySwap"] == -1
    assert {bind.rpartition(":")[2] for bind in asked[-1]["Binds"]} == {"ro,z"}


def test_podman_is_given_only_the_tmpfs_options_that_it_knows():
    podman = Abilities(caps_cpu=True, caps_swap=True, has_selinux=False, is_podman=True)
    config = podman.host_config(Limits(scratch_mb=8), {"/opt/worker": Path("/cache")})
    assert config["tmpfs"] == {"/tmp": "size=8m,mode=1777"}


@pytest.mark.parametrize(
    "warning",
    [
        "Your kernel does not support memory limit capabilities. Limitation discarded.",
        "Your kernel does not support PIDs limit capabilities. PIDs limit discarded.",
    ],
)
def test_a_dropped_limit_is_an_error(warning):
    with pytest.raises(SandboxError, match=f"enforce the limits: {warning}$"):
        require_limits_kept({"Warnings": [NO_SWAP, warning]})


@pytest.mark.parametrize("more", [{"Metadata": {}}, {}], ids=["whole", "damaged"])
def test_the_docker_clis_context_is_followed(tmp_path, monkeypatch, more):
    about = tmp_path / "contexts/meta" / hashlib.sha256(b"mine").hexdigest() / "meta.json"
    about.parent.mkdir(parents=True)
    endpoint = {"Host": f"unix://{tmp_path}/absent.sock", "SkipTLSVerify": False}
    about.write_text(json.dumps({"Name": "mine", "Endpoints": {"docker": endpoint}} | more))
    (tmp_path / "config.json").write_text('{"currentContext": "mine"}')
    monkeypatch.setenv("DOCKER_CONFIG", str(tmp_path))
    monkeypatch.setenv("HOME", str(tmp_path))
    for name in ("DOCKER_HOST", "DOCKER_CONTEXT", "XDG_RUNTIME_DIR"):
        monkeypatch.delenv(name, raising=False)
    with pytest.raises(SandboxError, match="no Docker engine answers"):
        connect()
