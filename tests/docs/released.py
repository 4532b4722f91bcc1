#!/usr/bin/env python3
"""Holds this build to one promise of every release, which it reads from the clone's history.

    ./dev check released

manual      Each page's examples still run, by run_page.py, and print what the page says.
c_calls     Each C function is still declared with its type and exported by its own library, each
            constant has its value, and each struct and callback has its layout or type.
headers     Each public header can still be included.

Each check is then run on a broken promise, which it must report.

STERNMUL_DOCS_TESTED=ON says that today's manual has been run on this build, as it has in CI. A C or
C++ program that stands there unchanged is then not compiled again.
"""

import concurrent.futures
import os
import pathlib
import re
import subprocess
import sys
import tempfile

from run_page import read_blocks, read_options

RELEASES = {"0.2": "034c458", "0.1": "a9715c3"}
HERE = pathlib.Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def git(*arguments):
    done = subprocess.run(["git", "-C", ROOT, *arguments], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"Cannot read the releases, commits {' and '.join(RELEASES.values())}. This check "
                 f"needs a clone with their history: try `git fetch --unshallow`.\n{done.stderr}")
    return done.stdout


def released_paths(release, pattern):
    paths = [path for path in git("ls-tree", "-r", "--name-only", RELEASES[release]).splitlines()
             if re.fullmatch(pattern, path)]
    if not paths:
        sys.exit(f"No file of release {release} matches {pattern}")
    return paths


def released_files(release, pattern):
    """Returns the text of each released file whose path matches."""
    return {path: git("show", f"{RELEASES[release]}:{path}") for path in released_paths(release, pattern)}


def include_name(path):
    return path.split("/include/")[1]


def fault_of(command):
    """Returns what a command printed if it failed, and otherwise nothing."""
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    return f"{done.stdout}{done.stderr}exit status {done.returncode}\n" if done.returncode else ""


def write(name, text):
    path = pathlib.Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def without_repeats(page, seen):
    """Turns off each C or C++ program that is in `seen` with the same output, and adds the others.

    Compiling takes most of this check's time, and most programs are the same in every release.
    """
    lines = page.splitlines(keepends=True)
    blocks = list(read_blocks(page))
    for block, after in zip(blocks, [*blocks[1:], None]):
        if block.language not in ("c", "cpp"):
            continue
        has_output = after and after.language == "text" and after.lines_between <= 1
        program = block.language, block.body, after.body if has_output else None
        if program in seen:
            lines[block.first_line - 1] = lines[block.first_line - 1].replace("```", "```repeated_")
        seen.add(program)
    return "".join(lines)


def check_manual(options):
    def run(name, text):
        return fault_of([sys.executable, HERE / "run_page.py", write(name, text), options.cc,
                         options.cxx, *options.flags])

    seen = set()
    if os.environ.get("STERNMUL_DOCS_TESTED") == "ON":
        for page in (ROOT / "docs").glob("*.md"):
            without_repeats(page.read_text(), seen)
    pages = {f"{release}/{path}": without_repeats(text, seen) for release in RELEASES
             for path, text in released_files(release, r"(docs/.*|[^/]+)\.md").items()}
    jobs = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", 1))
    with concurrent.futures.ThreadPoolExecutor(jobs) as pool:
        faults = "".join(pool.map(run, pages, pages.values()))
    print(len(pages), "pages")
    # A program that has run before must run again where a page gives it another output.
    program = "```c\nint main(void) { return 0; }\n```\n"
    broken = ["```console\n$ sternmul recode 7\nanother answer\n```\n",
              f"{program}\n{program}\n```text\nanother answer\n```\n"]
    return faults, [run("control.md", without_repeats(text, seen)) for text in broken]


def c_promises(header):
    """Returns C that compiles and links only if the header's declarations still hold."""
    code = re.sub(r"(?s)/\*.*?\*/", "", header)
    functions = re.findall(r"(?m)^((?!typedef)\w[\w *]*?\b(sternmul_\w+)\([^;]*\);)", code)
    if unread := set(re.findall(r"\b(sternmul_\w+)\(", code)) - {name for _, name in functions}:
        sys.exit(f"Cannot read the declarations of {', '.join(sorted(unread))}")
    # The use comes first, so that today's headers must declare the function too.
    lines = [f"void (*used_{name})(void) = (void (*)(void)){name};\n{declaration}"
             for declaration, name in functions]
    # C11 lets a typedef be repeated, with the same type.
    lines += re.findall(r"(?m)^typedef [^;{]*;", code)
    constants = re.findall(r"(STERNMUL_\w+) = ([^,\n}]+)", code)
    constants += re.findall(r"(?m)^#define (STERNMUL_\w+) (\w+) *$", code)
    holds = [f"{name} == ({value})" for name, value in constants]
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", code, re.DOTALL):
        old = f"struct released_{name}"
        lines.append(f"{old} {{{body}}};")
        holds.append(f"sizeof({name}) == sizeof({old})")
        holds += [f"offsetof({name}, {field}) == offsetof({old}, {field})"
                  for field in re.findall(r"(\w+);", body)]
    return lines + [f'_Static_assert({claim}, "{claim}");' for claim in holds], len(functions)


def check_c_calls(options):
    def run(release, adapter, text=None):
        """Links the adapter's own library, and no other of ours."""
        headers = released_files(release, rf"adapters/{adapter}/include/.*\.h")
        lines, count = c_promises(text or "\n".join(headers.values()))
        includes = [f"#include <{include_name(path)}>" for path in headers]
        source = write(f"{release}/{adapter}.c",
                       "\n".join([*includes, *lines, "int main(void) { return 0; }\n"]))
        own = "libsternmul" if adapter == "c" else f"libsternmul_{adapter}"
        flags = [flag for flag in options.flags if not re.search(rf"/(?!{own}\.)libsternmul\w*\.so", flag)]
        if not text:
            print(f"{release}, {adapter}: {count} functions")
        return fault_of([options.cc, "-std=c11", source, "-o", "calls", *flags])

    faults = [run(release, adapter) for release in RELEASES for adapter in
              sorted({path.split("/")[1] for path in released_paths(release, r"adapters/\w+/include/.*\.h")})]
    broken = ["int sternmul_withdrawn(void);", "int sternmul_version(void);",
              "enum { STERNMUL_OK = 1 };", "#define STERNMUL_ANY 1", "typedef long sternmul_status;",
              "typedef struct sternmul_integer { size_t size; }"]
    return "".join(faults), [*(run("0.2", "c", text) for text in broken),
                             run("0.2", "secp256k1", "int sternmul_secp256k1_ecdh(void);")]


def check_headers(options):
    folders = [flag for flag in options.flags if flag.startswith("-I")]

    def run(names, compiler, language, standard):
        source = write("headers.txt", "".join(f"#include <{name}>\n" for name in names))
        return fault_of([compiler, "-x", language, standard, "-Wall", "-Wextra", "-Werror",
                         "-fsyntax-only", source, *folders])

    names = sorted({include_name(path) for release in RELEASES
                    for path in released_paths(release, r".*/include/(?!.*/detail/).*\.h(pp)?")})
    names.append("sternmul/ecmul/curves.hpp")  # The build writes this one.
    print(len(names), "headers")
    faults = [run([name], options.cc, "c", "-std=c99") for name in names if name.endswith(".h")]
    faults.append(run(names, options.cxx, "c++", "-std=c++20"))
    return "".join(faults), [run(["sternmul/withdrawn.h"], options.cc, "c", "-std=c99")]


def main():
    checks = {"manual": check_manual, "c_calls": check_c_calls, "headers": check_headers}
    options = read_options(__doc__, "promise", choices=checks)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        faults, controls = checks[options.promise](options)
    if not all(controls):
        faults += "A promise that was broken on purpose was not reported.\n"
    print(faults, end="")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
