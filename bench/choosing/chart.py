#!/usr/bin/env python3
"""Draws what the program chain_costs measured, and prints the manual's table of it.

    chart.py DATA.csv CHART.svg
"""

import csv
import html
import math
import pathlib
import statistics
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

Point = tuple[float, float]
Scale = Callable[[float], float]

GREY, BLUE, ORANGE = "#8a8a8a", "#1f5fa8", "#d1791b"
CHOICES = {"random": ("at random", GREY), "richest": ("most optimal forms", BLUE),
           "cheapest": ("select --cheapest", ORANGE)}
PANEL_WIDTH, PANEL_HEIGHT = 235, 190


@dataclass(frozen=True)
class Sample:
    bits: int
    weight: int
    choice: str
    least_forms: int
    optimal_forms: int
    steps: int

    @property
    def extra(self) -> int:
        """The steps beyond those of 2^(bits - 1), which no integer of its length undercuts."""
        return self.steps - (self.bits - 1)

    @property
    def log_forms(self) -> float:
        return math.log2(self.optimal_forms)


def read(path: pathlib.Path) -> list[Sample]:
    rows = csv.DictReader(path.read_text("utf-8").splitlines())
    return [Sample(int(row["bits"]), int(row["weight"]), row["choice"], int(row["least_forms"]),
                   int(row["optimal_forms"]), int(row["steps"])) for row in rows]


def pick(samples: Iterable[Sample], **wanted: int | str) -> list[Sample]:
    return [s for s in samples if all(getattr(s, name) == value for name, value in wanted.items())]


def mean_extra(samples: Iterable[Sample]) -> float:
    return statistics.fmean(s.extra for s in samples)


def detailed_weights(samples: Iterable[Sample]) -> list[int]:
    return sorted({s.weight for s in pick(samples, choice="rich")})


def text(x: float, y: float, content: str, anchor: str = "start", weight: str = "normal") -> str:
    return (f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" font-weight="{weight}">'
            f'{html.escape(content)}</text>')


def line(points: Iterable[Point], colour: str, style: str = "") -> str:
    path = "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
    return f'<path d="M{path}" fill="none" stroke="{colour}" {style}/>'


def marker(x: float, y: float, choice: str) -> str:
    """The shapes differ too, for readers who do not see the colours."""
    colour = CHOICES[choice][1]
    if choice == "cheapest":
        return f'<rect x="{x - 4:.1f}" y="{y - 4:.1f}" width="8" height="8" fill="{colour}"/>'
    fill = colour if choice == "richest" else "white"
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4" fill="{fill}" stroke="{colour}" stroke-width="1.5"/>'


def ticks(most: float) -> range:
    """Up to six round values, from 0 to at least `most`."""
    step = next(step for step in (1, 2, 4, 5, 10, 20, 25, 50) if 5 * step >= most)
    return range(0, math.ceil(most) + step, step)


def axes(left: int, top: int, xs: range, ys: range, label: str) -> tuple[Scale, Scale, list[str]]:
    def x(value: float) -> float:
        return left + 8 + (PANEL_WIDTH - 16) * value / xs[-1]

    def y(value: float) -> float:
        return top + PANEL_HEIGHT * (1 - value / ys[-1])

    parts = [text(x(value), y(0) + 18, str(value), "middle") for value in xs]
    for value in ys:
        parts += [line([(left, y(value)), (left + PANEL_WIDTH, y(value))], "#ddd"),
                  text(left - 5, y(value) + 4, str(value), "end")]
    return x, y, [*parts, text(left + PANEL_WIDTH / 2, y(0) + 36, label, "middle")]


def by_weight(samples: Sequence[Sample], left: int, top: int) -> list[str]:
    weights = sorted({s.weight for s in samples})
    ys = ticks(max(s.extra for s in samples))
    x, y, parts = axes(left, top, ticks(weights[-1]), ys, "weight")
    parts.append(line([(x(1), y(0)), (x(ys[-1] + 1), y(ys[-1]))], "#222", 'stroke-dasharray="5 4"'))
    for choice, (_, colour) in CHOICES.items():
        points = [(x(w), y(mean_extra(pick(samples, weight=w, choice=choice)))) for w in weights]
        parts += [line(points, colour, 'stroke-width="2"'), *(marker(*p, choice) for p in points)]
    return parts


def by_forms(samples: Sequence[Sample], left: int, top: int) -> list[str]:
    """A dot for each integer, and a line through the means from a random one to the richest."""
    shown = [s for s in samples if s.weight in detailed_weights(samples)]
    x, y, parts = axes(left, top, ticks(max(s.log_forms for s in shown)),
                       ticks(max(s.extra for s in samples)), "log₂ M")
    parts += sorted({f'<circle cx="{x(s.log_forms):.1f}" cy="{y(s.extra):.1f}" r="1.5" fill="#bbb"/>'
                     for s in shown if s.choice in ("random", "rich")})
    heavier = detailed_weights(samples)[-1]
    for weight in detailed_weights(samples):
        rich = pick(shown, weight=weight, choice="rich")
        groups = [pick(shown, weight=weight, choice="random"),
                  *(pick(rich, least_forms=least) for least in sorted({s.least_forms for s in rich})),
                  pick(shown, weight=weight, choice="richest")]
        points = [(x(statistics.fmean(s.log_forms for s in group)), y(mean_extra(group)))
                  for group in groups]
        cheapest = pick(shown, weight=weight, choice="cheapest")[0]
        parts += [line(points, BLUE, 'stroke-width="2"'), marker(*points[0], "random"),
                  marker(*points[-1], "richest"),
                  marker(x(cheapest.log_forms), y(cheapest.extra), "cheapest"),
                  text(x(cheapest.log_forms) - 7, y(cheapest.extra) + (-1 if weight == heavier else 14),
                       str(weight), "end"),
                  text(points[1][0] + 4, points[1][1] - 9, f"weight {weight}")]
    return parts


def chart(samples: Sequence[Sample]) -> str:
    parts = [text(450, 22, "Doublings plus additions beyond those of a power of two, by how the integer is chosen",
                  "middle", "bold")]
    for index, (choice, (name, _)) in enumerate(CHOICES.items()):
        parts += [marker(140 + 170 * index, 42, choice), text(150 + 170 * index, 46, name)]
    parts += [line([(640, 42), (665, 42)], "#222", 'stroke-dasharray="5 4"'),
              text(671, 46, "weight - 1, as in a form")]
    for index, bits in enumerate(sorted({s.bits for s in samples})):
        left = 50 + 295 * index
        parts += [text(left + PANEL_WIDTH / 2, 76, f"{bits} bits", "middle", "bold"),
                  *by_weight(pick(samples, bits=bits), left, 90),
                  *by_forms(pick(samples, bits=bits), left, 345)]
    return "\n".join(['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 585" '
                      'font-family="sans-serif" font-size="13">',
                      '<rect width="100%" height="100%" fill="white"/>', *parts, "</svg>\n"])


def table(samples: Sequence[Sample]) -> str:
    lines = ["| Bits | Weight | At random | Its poorer half | Its richer half | Most forms | `--cheapest` |",
             "| --- " * 7 + "|"]
    for bits in sorted({s.bits for s in samples}):
        for weight in detailed_weights(pick(samples, bits=bits)):
            population = pick(samples, bits=bits, weight=weight)
            drawn = sorted(pick(population, choice="random"), key=lambda s: s.optimal_forms)
            half = len(drawn) // 2
            groups = [drawn, drawn[:half], drawn[half:], pick(population, choice="richest")]
            cells = [str(bits), str(weight), *(f"{mean_extra(group):.1f}" for group in groups),
                     str(pick(population, choice="cheapest")[0].extra)]
            lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    measured = read(pathlib.Path(sys.argv[1]))
    pathlib.Path(sys.argv[2]).write_text(chart(measured), "utf-8")
    print(table(measured))
