"""The published measurements of each back end."""

import csv
import dataclasses
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

BACKENDS = ["ifma", "adx", "portable"]


def rows_of(curve: str, operations: str) -> list[str]:
    return [f"{curve}/{operation}" for operation in operations.split()]


# The rows of the performance page's main tables, in their order.
OPERATIONS = {
    "One at a time": [
        *rows_of("P-256", "ecdh sign verify verify_prepared mul_vartime"),
        *rows_of("P-384", "ecdh sign verify"),
        *rows_of("P-521", "ecdh sign verify"),
        *rows_of("secp256k1", "ecdh sign verify recover schnorr_verify"),
        *rows_of("brainpoolP256r1", "ecdh verify"),
        "brainpoolP384r1/verify", "brainpoolP512r1/verify",
        *rows_of("x25519", "keygen derive"),
        *rows_of("edwards25519", "mul_base sign verify"),
        "ristretto255/mul", "BLS12-381-G1/mul",
        *rows_of("BLS12-381-G2", "mul mul_vartime"),
        "BN254-G1/mul_vartime", "BN254-G2/mul_vartime",
    ],
    "In batches": [
        *rows_of("P-256", "batch_ecdh batch_sign batch_verify"),
        *rows_of("P-384", "batch_ecdh batch_verify"),
        *rows_of("P-521", "batch_ecdh batch_verify"),
        *rows_of("secp256k1", "batch_verify batch_recover batch_schnorr_verify"),
        "x25519/batch_derive", "edwards25519/batch_verify", "ristretto255/batch_mul",
        *rows_of("BLS12-381-G1", "batch_mul batch_decode"),
        "BLS12-381-G2/batch_decode",
    ],
    "Sums, for each term": [
        *rows_of("secp256k1", "msm_1024 msm_65536"),
        "ristretto255/msm_1024",
        *rows_of("BLS12-381-G1", "msm_4096 msm_4096_prepared msm_65536"),
        "BLS12-381-G2/msm_4096", "BN254-G1/msm_65536", "BN254-G2/msm_4096",
    ],
}


@dataclasses.dataclass
class Row:
    backend: str
    name: str
    ns: float
    peer_ns: float | None
    peer: str
    bytes: int | None

    @property
    def peer_time(self) -> float:
        if self.peer_ns is None:
            raise SystemExit(f"publish: {self.backend}'s row {self.name} has no peer")
        return self.peer_ns

    @property
    def ratio(self) -> float:
        return self.peer_time / self.ns


class Results:
    """They are kept as CSV. A back end that is not measured again keeps its rows."""

    def __init__(self, path: Path) -> None:
        self.rows: dict[tuple[str, str], Row] = {}
        if path.exists():
            with path.open(newline="") as file:
                self.replace(list(csv.DictReader(file)))

    def replace(self, records: Sequence[Mapping[str, Any]]) -> None:
        backends = {record["backend"] for record in records}
        self.rows = {key: row for key, row in self.rows.items() if row.backend not in backends}
        for record in records:
            self.rows[record["backend"], record["name"]] = Row(
                record["backend"], record["name"], four_digits(record["ns"]),
                four_digits(record["peer_ns"]) if record["peer_ns"] else None, record["peer"] or "",
                int(record["bytes"]) if record.get("bytes") else None)

    def as_csv(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(field.name for field in dataclasses.fields(Row))
        ordered = sorted(self.rows.values(), key=lambda row: BACKENDS.index(row.backend))
        writer.writerows(map(dataclasses.astuple, ordered))
        return text.getvalue()

    def __call__(self, name: str, backend: str = "ifma") -> Row:
        if (backend, name) not in self.rows:
            raise SystemExit(f"publish: {backend} has no row {name}")
        return self.rows[backend, name]

    def names(self, pattern: str) -> list[str]:
        return [name for backend, name in self.rows if backend == "ifma" and re.search(pattern, name)]


def four_digits(number: float | str) -> float:
    return float(f"{float(number):.4g}")
