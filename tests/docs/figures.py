#!/usr/bin/env python3
"""The published figures are what bench/publish gives from the stored data, and losses show."""

import csv
import json
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from xml.etree import ElementTree

ROOT = pathlib.Path(__file__).resolve().parents[2]
PAGES = ["README.md", "docs/performance.md", "docs/pairing-groups.md"]
CHARTS = ["docs/figures/leads.svg", "docs/figures/scaling.svg"]
RESULTS, ELSEWHERE = "docs/figures/results.csv", "docs/figures/elsewhere.csv"


class Figures(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.copy = pathlib.Path(scratch.name)
        (self.copy / "docs/figures").mkdir(parents=True)
        for name in [*PAGES, RESULTS, ELSEWHERE]:
            shutil.copy(ROOT / name, self.copy / name)

    def publish(self, *build, rows=""):
        subprocess.run([sys.executable, "-B", ROOT / "bench/publish", *build, self.copy / "docs"],
                       input=rows, text=True, check=True)

    def read(self, name):
        return (self.copy / name).read_text("utf-8")

    def records(self, name):
        return list(csv.DictReader(self.read(name).splitlines()))

    def compare_only(self, row, leads):
        """Gives a row these leads over a library named Rival, at its stored ratios."""
        results = {r["backend"]: r for r in self.records(RESULTS) if r["name"] == row}
        lines = [line for line in self.read(ELSEWHERE).splitlines() if f",{row}," not in line]
        for backend, lead in leads.items():
            ratio = float(results[backend]["peer_ns"]) / float(results[backend]["ns"])
            lines.append(f"{backend},{row},,{ratio},Rival,{lead}")
        (self.copy / ELSEWHERE).write_text("\n".join(lines) + "\n", "utf-8")

    def is_charted_as_loss(self, row):
        """Whether the row's ifma dot is left of the line at 1."""
        parts = list(ElementTree.fromstring(self.read(CHARTS[0])))
        texts = [part.text for part in parts]
        dot = next(part for part in parts[texts.index(row):]
                   if part.tag.endswith("circle") and part.get("fill") != "white")
        return float(dot.get("cx")) < float(parts[texts.index("1×")].get("x"))

    def test_the_pages_and_charts_are_generated(self):
        for name in PAGES:
            # The list of machines is data.
            emptied = re.sub(r"(?s)(<!-- (?!machines)([\w-]+) -->\n).*?(<!-- end of \2 -->)", r"\1\3",
                             self.read(name))
            (self.copy / name).write_text(emptied, "utf-8")
        self.publish()
        for name in [*PAGES, *CHARTS, RESULTS]:
            self.assertEqual((ROOT / name).read_text("utf-8"), self.read(name),
                             f"{name} is stale. Run: python3 -B bench/publish docs")

    def test_the_costs_of_chains_are_generated(self):
        chart = "docs/figures/chain-costs.svg"
        table = subprocess.run([sys.executable, "-B", ROOT / "bench/choosing/chart.py",
                                ROOT / "docs/figures/chain-costs.csv", self.copy / chart],
                               stdout=subprocess.PIPE, text=True, check=True).stdout
        self.assertEqual((ROOT / chart).read_text("utf-8"), self.read(chart))
        self.assertIn(table, (ROOT / "docs/choosing-scalars.md").read_text("utf-8"))

    def test_a_loss_is_shown_as_one(self):
        self.compare_only("P-256/ecdh", {"ifma": 0.5, "adx": 0.8})
        self.compare_only("P-256/sign", {"ifma": 1.5, "adx": 1.25})
        self.compare_only("secp256k1/recover", {"ifma": 0.9, "adx": 1.1})
        self.publish()
        readme, page = self.read("README.md"), self.read("docs/performance.md")
        self.assertRegex(readme, r"\| P-256 \| [\d.]+ µs, \*\*0\.50× Rival\*\* \| [\d.]+ µs, 1\.50× Rival \|")
        self.assertIn("| `P-256/ecdh` |  | **0.80× Rival** |", readme)
        self.assertIn("| `secp256k1/recover` | **0.90× Rival** |  |", readme)
        self.assertNotIn("`P-256/sign`", readme)
        self.assertIn("| `P-256/ecdh` | **0.50** | Rival | **0.80** |", page)
        self.assertIn("| `P-256/sign` | 1.50 | Rival | 1.25 |", page)
        self.assertTrue(self.is_charted_as_loss("P-256/ecdh"))
        self.assertFalse(self.is_charted_as_loss("P-256/sign"))

    def test_a_new_run_scales_a_lead_by_its_rows_gain(self):
        self.compare_only("P-256/ecdh", {"ifma": 0.6, "adx": 0.8})
        # A machine that is ten times as slow, on which one row has become twice as fast.
        rows = [{**row, "ns": float(row["ns"]) * (5 if row["name"] == "P-256/ecdh" else 10),
                 "peer_ns": row["peer_ns"] and float(row["peer_ns"]) * 10}
                for row in self.records(RESULTS) if row["backend"] == "ifma"]
        (self.copy / "CMakeCache.txt").write_text(f"CMAKE_CXX_COMPILER:FILEPATH={sys.executable}\n")
        self.publish(self.copy, rows="\n".join(map(json.dumps, rows)))
        self.assertIn("| `P-256/ecdh` | 1.20 | Rival | **0.80** |", self.read("docs/performance.md"))


if __name__ == "__main__":
    unittest.main()
