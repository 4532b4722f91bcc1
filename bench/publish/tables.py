"""The tables of the README and the manual, as lines of Markdown."""

import re
from collections.abc import Iterable, Iterator

from elsewhere import Lead, Leads
from results import BACKENDS, OPERATIONS, Results, rows_of

BACKEND_COLUMNS = [f">`{backend}`" for backend in BACKENDS]

# The README's two tables: a title and the benchmark rows for each line.
HEADLINE_CURVES = {
    **{curve: rows_of(curve, "ecdh sign verify batch_verify")
       for curve in ("P-256", "P-384", "P-521", "secp256k1")},
    "X25519, Ed25519": ["x25519/derive", *rows_of("edwards25519", "sign verify batch_verify")],
}
HEADLINE_GROUPS = {
    "BLS12-381 G1": rows_of("BLS12-381-G1", "mul batch_decode msm_65536"),
    "BLS12-381 G2": rows_of("BLS12-381-G2", "mul batch_decode msm_4096"),
    "BN254 G1": ["BN254-G1/mul_vartime", "", "BN254-G1/msm_65536"],
}


def three_digits(number: float) -> str:
    return f"{number:.{0 if number >= 99.95 else 1 if number >= 9.995 else 2}f}"


def with_unit(ns: float) -> str:
    unit, size = ("ns", 1) if ns < 500 else ("µs", 1e3) if ns < 1e6 else ("ms", 1e6)
    return f"{three_digits(ns / size)} {unit}"


def bold_if_lost(ratio: float, suffix: str = "") -> str:
    text = three_digits(ratio) + suffix
    return f"**{text}**" if ratio < 1 else text


def over_code(lead: Lead) -> str:
    return bold_if_lost(lead.factor, f"× {lead.code}")


def label(name: str) -> str:
    """A benchmark row's name is code, and a case's is prose."""
    return name if " " in name else f"`{name}`"


def table(columns: list[str], rows: Iterable[list[str]]) -> list[str]:
    """A column whose name starts with > is aligned to the right."""
    rules = ["---:" if column.startswith(">") else "---" for column in columns]
    lines = [[column.lstrip(">") for column in columns], rules, *rows]
    return ["| " + " | ".join(cells) + " |" for cells in lines]


def beside_peers(results: Results, names: Iterable[str]) -> list[str]:
    return table(["Row", ">Time on `ifma`", *BACKEND_COLUMNS, "Peer"],
                 ([label(name), with_unit(results(name).ns),
                   *(bold_if_lost(results(name, backend).ratio) for backend in BACKENDS), results(name).peer]
                  for name in names if results(name).peer))


def operations(results: Results) -> Iterator[str]:
    for heading, names in OPERATIONS.items():
        yield from [f"### {heading}", "", *beside_peers(results, names), ""]


def beside_fastest(leads: Leads) -> Iterator[str]:
    def cells(name: str) -> list[str]:
        factors = {backend: bold_if_lost(lead.factor) for backend, lead in leads.of(name).items()}
        codes = {backend: lead.code for backend, lead in leads.of(name).items()}
        return [label(name), factors.get("ifma", ""), codes.get("ifma", ""),
                factors.get("adx", ""), factors.get("portable", ""), codes.get("adx", "")]

    for heading, names in leads.groups().items():
        yield from table([heading, ">`ifma`", "Over", ">`adx`", ">`portable`", "Over, without IFMA"],
                         map(cells, names))
        yield ""


def large_sums(results: Results) -> list[str]:
    def cells(name: str) -> list[str]:
        terms = int(re.findall(r"2\^(\d+)", name)[0])
        rows = [results(name, backend) for backend in BACKENDS]
        return [f"2^{terms}", "1" if "one_thread" in name else "2",
                *(f"{with_unit(row.ns * 2**terms)}, {(row.bytes or 0) / 2**20:.0f} MiB" for row in rows)]

    return table(["Terms", "Threads", *BACKEND_COLUMNS], map(cells, results.names("^large/")))


def headline(results: Results, leads: Leads) -> list[str]:
    def lines(rows: dict[str, list[str]]) -> Iterator[list[str]]:
        for title, names in rows.items():
            yield [title, *(name and f"{with_unit(results(name).ns)}, {over_code(leads.of(name)['ifma'])}"
                            for name in names)]

    return [*table(["Curve", "Key exchange", "Sign", "Verify", "Verify in a batch"], lines(HEADLINE_CURVES)), "",
            *table(["Group", "Product", "Decode and check, in a batch", "A term of a large sum"],
                   lines(HEADLINE_GROUPS))]


def other_losses(leads: Leads) -> list[str]:
    """Each loss on ifma or adx that the headline does not show."""
    shown = {name for names in (HEADLINE_CURVES | HEADLINE_GROUPS).values() for name in names}
    lost = {(lead.name, lead.backend): over_code(lead) for lead in leads.all()
            if lead.factor < 1 and (lead.backend == "adx" or lead.backend == "ifma" and lead.name not in shown)}
    return table(["Other losses", "`ifma`", "`adx`"],
                 ([label(name), lost.get((name, "ifma"), ""), lost.get((name, "adx"), "")]
                  for name in dict.fromkeys(name for name, _ in lost)))


def handshake(results: Results) -> list[str]:
    server, client = (results(f"provider/tls13/{end}") for end in ("server", "client"))
    return ["In a default TLS 1.3 handshake with a P-256 certificate, the provider cuts Debian 12's OpenSSL",
            f"from {server.peer_time / 1e3:.0f} to {server.ns / 1e3:.0f} µs of the server's processor time, "
            f"and from {client.peer_time / 1e3:.0f} to {client.ns / 1e3:.0f} µs of the client's."]
