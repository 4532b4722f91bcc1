#!/usr/bin/env python3
"""Compiles and runs what `chain --emit` writes: run.py STERNMUL LANGUAGE [COMPILER]

The operations, in the files beside this one, also stop at a call that breaks their contract.
"""

import inspect
import os
import pathlib
import re
import subprocess
import sys
import tempfile

from cases import X, cases

HERE = pathlib.Path(__file__).resolve().parent


def run(*command):
    return subprocess.run(command, text=True, check=True, stdout=subprocess.PIPE).stdout


def write(name, *parts):
    pathlib.Path(name).write_text("\n".join(parts) + "\n")


def operations(name):
    return (HERE / name).read_text()


def printed(output):
    return [[int(word) for word in line.split()] for line in output.splitlines()]


def run_c(every, compiler):
    def caller(case):
        kind, count = "unit" if case.exponent else "element", len(case.integers)
        in_place = f"{case.name}(&x, &x); require_same(&x, r);" if count == 1 else ""
        return (f"{{ {kind} x = {{{X}, 0}}, r[{count}]; {case.name}(r, &x); "
                f"show(r, {count}); {in_place} }}")

    def unit(name, chosen, *flags):
        write(f"{name}.c", operations("operations.h.in"), *(case.source for case in chosen),
              f"void run_{name}(void) {{", *map(caller, chosen), "}")
        run(compiler, "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Werror", *flags,
            "-c", f"{name}.c")

    styled, plain = [c for c in every if not c.plain], [c for c in every if c.plain]
    unit("styled", styled, "-nostdinc", "-ffreestanding", "-fno-stack-protector")
    unit("plain", plain)
    symbols = [line.split()[-1] for line in run("nm", "--extern-only", "styled.o").splitlines()]
    others = [name for name in symbols if not re.match("element_|unit_|show|require_|run_|_GLOBAL_", name)]
    assert not others, f"the code exports or needs {others}"
    write("main.c", operations("operations.h.in"), operations("operations.c.in"))
    run(compiler, "main.c", "styled.o", "plain.o", "-o", "main")
    return styled + plain, printed(run("./main"))


def run_rust(every, compiler):
    def caller(case):
        if case.plain:
            subtract = ", |a, b| (a + P - b) % P" if case.subtracts else ""
            return (f'println!("{{}}", {case.name}({X}, |a| 2 * a % P, '
                    f"|a, b| (a + b) % P{subtract}));")
        kind, count = "Unit" if case.exponent else "Element", len(case.integers)
        call = f"{case.name}(&{kind}({X}, false))"
        results = call if count > 1 else f"[{call}]"
        # A constant, so the compiler runs it.
        return f"{{ const R: [{kind}; {count}] = {results}; show(&R); }}"

    write("main.rs", operations("operations.rs.in"), *(case.source for case in every),
          "fn main() {", *map(caller, every), "}")
    run(compiler, "--edition", "2021", "-D", "warnings", "main.rs")
    return every, printed(run("./main"))


def run_go(every, compiler):
    def caller(case):
        if case.plain:
            return f"fmt.Println({case.name}({X}, twice, add{', subtract' * case.subtracts}))"
        kind, count = "Unit" if case.exponent else "Element", len(case.integers)
        call = f"{case.name}({'&r' if count > 1 else '&r[0]'}, &x)"
        in_place = f"require(*{case.name}(&x, &x) == r[0])" if count == 1 else ""
        return (f"{{ x := {kind}{{{X}, false}}; var r [{count}]{kind}; "
                f"withoutHeap(func() {{ {call} }}); show(r[:]); {in_place} }}")

    write("chains.go", "package main", *("\n" + case.source.rstrip() for case in every))
    write("main.go", operations("operations.go.in"), "func main() {", *map(caller, every), "}")
    os.environ.update(GOCACHE=os.path.abspath("cache"), CGO_ENABLED="0")
    gofmt = pathlib.Path(run(compiler, "env", "GOROOT").strip(), "bin/gofmt")
    changes = run(gofmt, "-d", "chains.go")
    assert not changes, changes
    run(compiler, "build", "-o", "main", "main.go", "chains.go")
    return every, printed(run("./main"))


class Compressed:
    """No arithmetic takes one."""

    def __init__(self, whole):
        self.whole = whole


def run_on_integers(case):
    """The function's results for x = 1, each value that it makes, and its counts of operations."""
    made, counts = [], [0, 0]

    def note(value, doublings, additions):
        made.append(value)
        counts[0] += doublings
        counts[1] += additions
        return value

    def compressed(a, count):
        return Compressed(note(getattr(a, "whole", a) << count, count, 0))

    calls = {"decompress": lambda values: [value.whole for value in values]}
    for names, call in [("double square", lambda a: note(2 * a, 1, 0)),
                        ("double_n square_n", lambda a, count: note(a << count, count, 0)),
                        ("add multiply", lambda a, b: note(a + b, 0, 1)),
                        ("subtract divide", lambda a, b: note(a - b, 0, 1)),
                        ("double_n_add square_n_multiply",
                         lambda a, count, b: note((a << count) + b, count, 1)),
                        ("double_n_compressed square_n_compressed", compressed)]:
        calls[names.split()[case.exponent]] = call
    scope = {}
    exec(case.source, scope)
    function = scope[case.name]
    results = function(1, *(calls[name] for name in list(inspect.signature(function).parameters)[1:]))
    return results if len(case.integers) > 1 else [results], made, counts


def check_comments(case, made, counts):
    stated = re.search(r"in (\d+) \w+ and (\d+) \w+, for", case.source).groups()
    assert [int(count) for count in stated] == counts, case.source
    assert [int(n, 16) for n in re.findall(r"# n = (\S+)[.,]", case.source)] == case.integers
    if case.plain:
        return
    values = iter(made)
    for line in re.findall(r"(?m)^    t\d+ = .*", case.source):
        spelled = re.fullmatch(r".*  # (?:x\^(.*)|(.*) \* x)", line).group(2 - case.exponent)
        start, dots, end = spelled.strip("()").partition("...")
        # A loop makes other values on its way.
        assert any(hex(n).startswith(start) and hex(n).endswith(end) if dots else
                   n == eval(start.replace("^", "**")) for n in values), line


def check_python(every):
    for case in every:
        results, made, counts = run_on_integers(case)
        assert results == case.integers, case.source
        check_comments(case, made, counts)


def check_compiled(every, language, compiler):
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        ordered, results = {"c": run_c, "rust": run_rust, "go": run_go}[language](every, compiler)
    for case, result in zip(ordered, results, strict=True):
        assert result == case.expected, f"{result} is not {case.expected}:\n{case.source}"


def main(sternmul, language, compiler=None):
    every = cases(sternmul, language)
    if language == "python":
        check_python(every)
    else:
        check_compiled(every, language, compiler)
    print(f"{len(every)} functions in {language} agree")


if __name__ == "__main__":
    main(*sys.argv[1:])
