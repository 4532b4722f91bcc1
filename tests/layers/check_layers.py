#!/usr/bin/env python3
"""Holds the sources to the order of the folders in docs/architecture.md: check_layers.py ROOT

A file may include only from its own folder and from those in earlier rows.
"""

import pathlib
import re
import sys

ROW = re.compile(r"(?m)^\| `((?:recoding|ecmul)/\w+|adapters)` \|")
INCLUDE = re.compile(r'(?m)^#include (?:"(?:\.\./)?(\w+)/|<sternmul/(\w+)[/.])')


def faults_in(order, folder, text):
    library = folder.split("/")[0]
    for room, public in INCLUDE.findall(text):
        used = f"{library}/{room}" if room else f"{public}/include"
        if public and used not in order:
            used = "adapters"
        if public == library == "recoding":
            continue  # Its folders share one set of public headers.
        if used not in order or order.index(used) > order.index(folder):
            yield f"includes {used}"


def main(root):
    order = ROW.findall((root / "docs/architecture.md").read_text())
    order.insert(0, "recoding/include")
    faults = []
    for path in sorted([*root.glob("recoding/*/**/*pp"), *root.glob("ecmul/*/**/*pp")]):
        name = path.relative_to(root)
        folder = "/".join(name.parts[:2])
        if folder not in order:
            faults.append(f"{name} is in a folder that has no row")
        else:
            faults += [f"{name} {fault}" for fault in faults_in(order, folder, path.read_text())]
    for folder, line in [("ecmul/field", '#include "mul/glv.hpp"'),
                         ("recoding/support", '#include "../analysis/big.hpp"'),
                         ("recoding/chains", "#include <sternmul/ecmul/mul.hpp>"),
                         ("ecmul/kernels", "#include <sternmul/sodium.h>")]:
        if not list(faults_in(order, folder, line)):
            faults.append(f"the control was not reported: {line}")
    print(*faults, f"{len(order)} folders, {len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(pathlib.Path(sys.argv[1])))
