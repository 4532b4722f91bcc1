#!/usr/bin/env python3
"""Reads the machine code of a back end with lanes:

    check_objects.py OBJDUMP adx|ifma CONTROL_OBJECT OBJECT...

A function outside the back end's namespace may be merged with another unit's copy, so it must not
use the newer instructions. And no function may load or store under a mask, whose time can depend on
the mask. The control must show both faults, and the lack of a multiplier.
"""

import re
import subprocess
import sys

FUNCTION = re.compile(r"^[0-9a-f]+ <(\S+)>:$")
NEWER = re.compile(r"^(v|k[a-z]+[bwdq] |(mulx|sh[lr]x|sarx|rorx|bzhi|pdep|pext) )")
# Clang puts a scalar into one lane with a broadcast under a constant mask.
MASKED_MEMORY = re.compile(r"^(?!vpbroadcast).*\(.*\{%k|^vp?(maskmov|gather)")
# The ADX back end keeps the pairing groups off its lanes.
MULTIPLIER = {"adx": "vpmuldq|mulx", "ifma": "vpmadd52"}
FAULTS = ("has no multiplier", "may be shared", "reaches memory under a mask")


def faults_in(objdump, isa, path):
    listing = subprocess.run([objdump, "--disassemble", "--no-show-raw-insn", path],
                             check=True, stdout=subprocess.PIPE, text=True).stdout
    if not re.search(MULTIPLIER[isa], listing):
        yield f"{path} has no multiplier"
    name = ""
    for line in listing.splitlines():
        if function := FUNCTION.match(line):
            name = function[1]
        instruction = " ".join(line.partition(":")[2].split("#")[0].split())
        # The linker merges by symbol. One that names the namespace is this back end's alone.
        if f"{len(isa)}{isa}" not in name and NEWER.match(instruction):
            yield f"{name} may be shared, and uses {instruction.split()[0]}"
        if MASKED_MEMORY.search(instruction):
            yield f"{name} reaches memory under a mask"


def main(objdump, isa, control, *paths):
    faults = sorted({fault for path in paths for fault in faults_in(objdump, isa, path)})
    reported = list(faults_in(objdump, isa, control))
    if [sum(kind in fault for fault in reported) for kind in FAULTS] != [1, 1, 2]:
        faults.append(f"the control's faults were reported as {reported}")
    print(*faults, f"{len(paths)} objects, {len(faults)} faults", sep="\n")
    return 1 if faults or not paths else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
