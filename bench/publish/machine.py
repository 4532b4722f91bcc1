"""The performance page's list of the machines that measured each back end."""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from results import BACKENDS

PEERS = {"OpenSSL": "libcrypto", "libsodium": "libsodium", "libsecp256k1": "libsecp256k1"}


def describe_machine(build: Path) -> str:
    def first_line(*command: str) -> str:
        return subprocess.check_output(command, text=True).splitlines()[0]

    processor = dict(re.findall(r"(?m)^(.+?):\s+(.*)$",
                                subprocess.check_output(["env", "LC_ALL=C", "lscpu"], text=True)))
    cache = (build / "CMakeCache.txt").read_text()
    compiler = first_line(re.findall(r"(?m)^CMAKE_CXX_COMPILER:\w+=(.*)", cache)[0], "--version")
    peers = (f"{name} {first_line('pkg-config', '--modversion', module)}"
             for name, module in PEERS.items())
    model = ", ".join(f"{key} {processor[key]}" for key in ("CPU family", "Model")
                      if key in processor)
    return (f"{processor.get('Model name')} ({model}), {processor['CPU(s)']} CPUs; {compiler}; "
            + ", ".join(peers))


def machines(old_list: str, measured: dict[str, str]) -> Iterator[str]:
    """A line for each machine, with the back ends that were last measured on it."""
    known = {name: machine for names, machine in re.findall(r"(?m)^- (.*?): (.*)$", old_list)
             for name in re.findall(r"`(\w+)`", names)} | measured
    for machine in dict.fromkeys(known.values()):
        yield f"- {', '.join(f'`{name}`' for name in BACKENDS if known.get(name) == machine)}: {machine}"
