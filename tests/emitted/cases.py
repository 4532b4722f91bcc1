"""Chains in every style, with what each must give. The values come from Python's integers."""

import dataclasses
import json
import random
import subprocess

# The programs work modulo P: on the powers of X under --exponent, and else on its multiples.
P = 2**31 - 1
X = 1234567

STYLES = [
    "--exponent",
    "--runs",
    "--runs --exponent",
    "--fuse --exponent",
    "--fuse --compressed-cost 2:0.5",
    "--exponent --compressed-cost 1:0.5",
]

WRITTEN = [
    ("", None),
    ("double:0:1", None),
    ("subtract:0:0", None),
    ("double:0:10 subtract:0:1", None),
    # The last addition reads x, which the result may be.
    ("double:0:4 add:1:0 double:2:8 add:3:2 double:4:3 add:5:0", None),
    # Compressed runs that can change places, with and without a factor between them.
    ("double:0:1 add:0:1 double:2:10 subtract:3:2 double:4:20 subtract:5:0", None),
    ("double:0:9 add:1:0 double:2:1 add:3:2 double:4:12 add:5:4 double:6:30", None),
    # And that cannot, since a result or a later step reads what lies between.
    ("double:0:9 add:1:0 double:2:12", [3, 2]),
    ("double:0:9 add:1:0 double:2:12 add:3:1", None),
    ("double:0:250 subtract:1:0 double:2:900 add:3:2 double:4:1 add:5:0", None),
    ("double:0:3 add:1:0 double:2:1 double:1:2 add:4:3 double:5:1", [3, 5, 0, 3, 2]),
    ("double:0:3 add:1:0 double:2:5", [2]),
    ("double:0:3", [0]),
]


@dataclasses.dataclass
class Case:
    name: str
    source: str
    integers: list
    exponent: bool
    # Whether it has the shape that --emit gives without other options.
    plain: bool
    subtracts: bool

    @property
    def expected(self):
        return [pow(X, n, P) if self.exponent else X * n % P for n in self.integers]


def values_of(steps):
    values = [1]
    for operation, i, j in steps:
        values.append(values[i] << j if operation == "double" else
                      values[i] + values[j] if operation == "add" else values[i] - values[j])
    return values


def random_chain(dice):
    steps = []
    for last in range(dice.randrange(4, 24)):
        operation = dice.choice(["double", "double", "add", "add", "subtract"])
        first, second = (dice.choice([last, last, dice.randint(0, last)]), dice.randint(0, last))
        steps.append([operation, first, dice.randint(1, 12) if operation == "double" else second])
    others = [dice.randint(0, len(steps)) for _ in range(dice.randrange(3))]
    return steps, [*others, len(steps)] if others else None


def chains():
    for text, results in WRITTEN:
        yield [[word, int(i), int(j)] for word, i, j in
               (step.split(":") for step in text.split())], results
    dice = random.Random(1)
    for _ in range(12):
        yield random_chain(dice)


def cases(sternmul, language):
    found = []
    for number, (steps, results) in enumerate(chains()):
        values = values_of(steps)
        integers = [values[i] for i in results or [-1]]
        row = {"n": [str(n) for n in integers], "steps": steps}
        if results:
            row["results"] = results
        # Without options, code keeps its dead steps, and Rust would warn of them.
        bare = [""] if results or number < len(WRITTEN) else []
        for options in bare + STYLES:
            name = f"f{len(found)}"
            command = [sternmul, "chain", "--read", "-", "--strict", "--emit", language,
                       "--name", name, *options.split()]
            if "--exponent" in options and language != "python":
                command += ["--type", "unit" if language == "c" else "Unit"]
            source = subprocess.run(command, input=json.dumps(row), text=True, check=True,
                                    stdout=subprocess.PIPE).stdout
            found.append(Case(name, source, integers, "--exponent" in options,
                              not options and not results,
                              any(step[0] == "subtract" for step in steps)))
    return found
