"""Our lead over the fastest other code, which `./dev bench` does not run.

docs/figures/elsewhere.csv has a line for each comparison, and docs/performance.md has the method.

backend     ifma, or adx beside code that needs no IFMA
row         the benchmark row that times our side, if there is one
case        what was compared, if that is not just the row
ratio_then  the row's ratio in results.csv, for the code that was compared
code        the other code
lead_then   its time over ours

A lead is scaled by what its row's ratio has gained or lost since.
"""

import csv
import dataclasses
from pathlib import Path

from results import OPERATIONS, Results


@dataclasses.dataclass(frozen=True)
class Lead:
    name: str
    backend: str
    code: str
    factor: float


class Leads:
    def __init__(self, path: Path, results: Results) -> None:
        self.by_name: dict[str, dict[str, Lead]] = {}
        with path.open(newline="") as file:
            for record in csv.DictReader(file):
                row, name = record["row"], record["case"] or record["row"]
                # `portable` was not measured beside other code. Its ratio gives it a lead over adx's.
                derived = ["portable"] if row and record["backend"] == "adx" else []
                for backend in [record["backend"], *derived]:
                    gain = results(row, backend).ratio / float(record["ratio_then"]) if row else 1
                    self.by_name.setdefault(name, {})[backend] = Lead(
                        name, backend, record["code"], float(record["lead_then"]) * gain)

    def of(self, name: str) -> dict[str, Lead]:
        """By back end. One that was not compared is left out."""
        if name not in self.by_name:
            raise SystemExit(f"publish: {name} was not compared with other code")
        return self.by_name[name]

    def groups(self) -> dict[str, list[str]]:
        """Every name, under its heading."""
        groups = {heading: [name for name in names if name in self.by_name]
                  for heading, names in OPERATIONS.items()}
        placed = {name for names in groups.values() for name in names}
        return {**groups, "Other cases": [name for name in self.by_name if name not in placed]}

    def all(self) -> list[Lead]:
        return [lead for names in self.groups().values() for name in names
                for lead in self.of(name).values()]
