"""publish [BUILD_FOLDER] DOCS: rewrites the figures of the README and the manual.

With a build folder, it first takes one back end's JSON rows on standard input, and stores them.
Each table replaces what stands between two marker lines.
"""

import json
import re
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

import charts
import tables
from elsewhere import Leads
from machine import describe_machine, machines
from results import BACKENDS, Results

# The performance page's plain tables, each with a pattern for its rows.
SECTIONS = {
    "threads": r"^scaling/.*two_threads",
    "witness": r"^witness/",
    "provider": r"^provider/(?!overhead)",
    "drop-ins": r"^(openssl|sodium)/(?!overhead)|drop_in",
    "recoding": r"^(recoding|selection)/",
}


def split_at_section(text: str, name: str) -> tuple[str, str, str]:
    found = re.fullmatch(rf"(.*<!-- {name} -->\n)(.*)(<!-- end of {name} -->.*)", text, re.DOTALL)
    if not found:
        sys.exit(f"publish: a page lacks the markers of '{name}'")
    return found[1], found[2], found[3]


def with_sections(page: Path, sections: Mapping[str, Iterable[str]]) -> str:
    text = page.read_text("utf-8")
    for name, lines in sections.items():
        before, _, after = split_at_section(text, name)
        text = before + "\n" + "\n".join(lines).strip() + "\n\n" + after
    return text


def main(docs: Path, build: Path | None = None) -> None:
    store = docs / "figures/results.csv"
    results = Results(store)
    measured = {}
    if build:
        records = [json.loads(line) for line in sys.stdin]
        if not records or records[0]["backend"] not in BACKENDS:
            sys.exit(f"publish: the page takes rows of {', '.join(BACKENDS)}")
        results.replace(records)
        measured[records[0]["backend"]] = describe_machine(build)
    leads = Leads(docs / "figures/elsewhere.csv", results)

    page, readme = docs / "performance.md", docs.resolve().parent / "README.md"
    pairing = docs / "pairing-groups.md"
    texts = {
        store: results.as_csv(),
        docs / "figures/leads.svg": charts.leads(leads),
        docs / "figures/scaling.svg": charts.scaling(results),
        readme: with_sections(readme, {
            "speed": tables.headline(results, leads),
            "losses": tables.other_losses(leads),
            "handshake": tables.handshake(results)}),
        pairing: with_sections(pairing, {"seed": tables.beside_peers(results, results.names("^seed/"))}),
        page: with_sections(page, {
            "leads": tables.beside_fastest(leads),
            "operations": tables.operations(results),
            "large": tables.large_sums(results),
            **{name: tables.beside_peers(results, results.names(pattern))
               for name, pattern in SECTIONS.items()},
            "machines": machines(split_at_section(page.read_text("utf-8"), "machines")[1], measured)}),
    }
    for path, text in texts.items():
        path.write_text(text, "utf-8")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*map(Path, reversed(sys.argv[1:])))
