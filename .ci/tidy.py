#!/usr/bin/env python3
"""Runs clang-tidy so that it sees each given file: tidy.py BUILD_FOLDER FILE...

Most of clang-tidy's time goes into other libraries' headers, so it runs on few translation units:
the unity files of the build folder, and only as many as it takes to include every file. A file that
no unit includes is an error, since nothing would check it.
"""

import concurrent.futures
import json
import os
import pathlib
import re
import shlex
import subprocess
import sys
import time

# An entry of compile_commands.json.
Unit = dict[str, str]
Files = set[pathlib.Path]


def included_files(unit: Unit) -> Files:
    command = shlex.split(unit["command"])
    output = command.index("-o")
    del command[output:output + 2]
    rule = subprocess.run([*command, "-MM", "-MG", "-w"], cwd=unit["directory"], check=True,
                          stdout=subprocess.PIPE, text=True).stdout
    names = shlex.split(rule.replace("\\\n", " "))[1:]
    return {pathlib.Path(unit["directory"], name).resolve() for name in names}


def cover(wanted: Files, includes: dict[int, Files]) -> tuple[list[int], Files]:
    """Returns a few units that include all they can of `wanted`, and the files left over."""
    chosen: list[int] = []
    while True:
        best = max(includes, key=lambda unit: (len(includes[unit] & wanted), -len(includes[unit])))
        if not includes[best] & wanted:
            return chosen, wanted
        chosen.append(best)
        wanted = wanted - includes[best]


def main(build: str, *files: str) -> int:
    wanted = {pathlib.Path(file).resolve() for file in files}
    units: list[Unit] = json.loads(pathlib.Path(build, "compile_commands.json").read_text())
    names = "|".join(sorted({re.escape(file.name) for file in wanted}))

    def tidy(index: int) -> bool:
        unit = units[index]
        # The flags follow "--", because a source that is compiled twice has two commands.
        flags = [flag for flag in shlex.split(unit["command"])[1:] if flag != unit["file"]]
        # Outside the core, the only templates that a unit never uses are other libraries'.
        if not re.search(r"/ecmul/kernels/|sternmul_(ecmul|recoding|analysis)", unit["file"]):
            flags.append("-fdelayed-template-parsing")
        start = time.monotonic()
        done = subprocess.run(
            ["clang-tidy", "--quiet", f"--config-file={pathlib.Path('.clang-tidy').resolve()}",
             f"--header-filter=/({names})$", unit["file"], "--", *flags],
            cwd=unit["directory"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        findings = re.sub(r"(?m)^\d+ warnings? generated\.\n", "", done.stdout)
        print(f"{time.monotonic() - start:4.0f} s  {os.path.relpath(unit['file'])}\n{findings}",
              end="", flush=True)
        return done.returncode == 0

    jobs = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", os.cpu_count() or 1))
    with concurrent.futures.ThreadPoolExecutor(jobs) as pool:
        chosen, unseen = cover(wanted, dict(enumerate(pool.map(included_files, units))))
        clean = all(list(pool.map(tidy, chosen)))
    for file in sorted(unseen):
        print(f"{os.path.relpath(file)}: no target compiles this file, so nothing checks it")
    return 0 if clean and not unseen else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
