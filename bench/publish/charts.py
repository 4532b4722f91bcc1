"""The two charts of the performance page, as SVG."""

import html
import math
from collections.abc import Callable, Iterable

from elsewhere import Leads
from results import BACKENDS, Results

COLOURS = {"ifma": "#1f5fa8", "adx": "#d1791b", "portable": "#8a8a8a"}
LOSS_SHADE = "#fbe9e7"
SCALING = {"P-256/ecdh": "P-256 ECDH", "P-256/verify": "P-256 verification",
           "secp256k1/msm": "secp256k1 sum"}


def text(x: float, y: float, content: str, anchor: str = "start", weight: str = "normal") -> str:
    return (f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" font-weight="{weight}">'
            f'{html.escape(content)}</text>')


def line(points: Iterable[tuple[float, float]], colour: str, style: str = "") -> str:
    path = "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
    return f'<path d="M{path}" fill="none" stroke="{colour}" {style}/>'


def marker(x: float, y: float, backend: str) -> str:
    """The shapes differ too, for readers who do not see the colours."""
    colour = COLOURS[backend]
    if backend == "adx":
        return f'<rect x="{x - 4:.1f}" y="{y - 4:.1f}" width="8" height="8" fill="{colour}"/>'
    fill = colour if backend == "ifma" else "white"
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4" fill="{fill}" stroke="{colour}" stroke-width="1.5"/>'


def document(height: int, title: str, parts: Iterable[str]) -> str:
    legend = [marker(340 + 90 * i, 42, backend) + text(350 + 90 * i, 46, backend)
              for i, backend in enumerate(BACKENDS)]
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 {height}" '
                      'font-family="sans-serif" font-size="13">',
                      '<rect width="100%" height="100%" fill="white"/>',
                      text(450, 22, title, "middle", "bold"), *legend, *parts, "</svg>\n"])


def logarithmic(low: float, high: float, start: float, end: float) -> Callable[[float], float]:
    return lambda value: start + (end - start) * math.log(value / low) / math.log(high / low)


def leads(compared: Leads) -> str:
    """A dot for each back end: right of the dark line where it leads, on the shade where it loses."""
    every = [lead.factor for lead in compared.all()]
    powers = range(min(math.floor(math.log2(min(every))), 0), math.ceil(math.log2(max(every))) + 1)
    left, right, ifma_names, adx_names = 280, 595, 622, 764
    x = logarithmic(2**powers[0], 2**powers[-1], left, right)
    top = y = 92
    parts = []
    for heading, group in compared.groups().items():
        y += 26
        parts.append(text(8, y, heading, weight="bold"))
        for name in group:
            y += 19
            found = compared.of(name)
            parts += [line([(left, y - 4), (right, y - 4)], "#e4e4e4"), text(left - 12, y, name, "end")]
            parts += [text(column, y, found[backend].code)
                      for backend, column in (("ifma", ifma_names), ("adx", adx_names)) if backend in found]
            # At three heights, so that equal leads do not hide each other.
            parts += [marker(x(found[backend].factor), y - 7 + 3 * BACKENDS.index(backend), backend)
                      for backend in reversed(BACKENDS) if backend in found]
    grid = [f'<rect x="{left}" y="{top}" width="{x(1) - left:.1f}" height="{y + 6 - top}" '
            f'fill="{LOSS_SHADE}"/>',
            text(x(1) - 8, top - 24, "we lose", "end"), text(x(1) + 8, top - 24, "we lead"),
            text(ifma_names, top - 6, "Beside ifma", weight="bold"),
            text(adx_names, top - 6, "Without IFMA", weight="bold")]
    for power in powers:
        grid += [line([(x(2**power), top), (x(2**power), y + 6)], "#222" if power == 0 else "#ccc"),
                 text(x(2**power), top - 6, f"{2**power}×" if power >= 0 else f"1/{2**-power}", "middle")]
    return document(y + 18, "Our speed over that of the fastest other code that was measured", grid + parts)


def scaling(results: Results) -> str:
    """A panel for each operation: the time of an item against the size of the call."""
    parts = []
    y = logarithmic(0.5, 128, 300, 90)
    for index, (operation, title) in enumerate(SCALING.items()):
        left = 60 + 285 * index
        x = logarithmic(1, 65536, left + 8, left + 230)
        names = results.names(rf"^scaling/{operation}/\d+$")
        counts = [int(name.rpartition("/")[2]) for name in names]
        parts += [text(left + 120, 76, title, "middle"), text(left + 120, 338, "items in a call", "middle")]
        for micros in (1, 4, 16, 64):
            parts += [line([(left, y(micros)), (left + 240, y(micros))], "#ddd"),
                      text(left - 5, y(micros) + 4, f"{micros} µs" if index == 0 else "", "end")]
        parts += [text(x(count), 318, f"{count:,}", "middle") for count in counts]
        peer = y(results(names[0]).peer_time / 1e3)
        parts.append(line([(left, peer), (left + 240, peer)], "#222", 'stroke-dasharray="5 4"'))
        for backend in reversed(BACKENDS):
            points = [(x(count), y(results(name, backend).ns / 1e3)) for count, name in zip(counts, names)]
            parts.append(line(points, COLOURS[backend], 'stroke-width="2"'))
            parts += [marker(*point, backend) for point in points]
    return document(350, "Time for each item. The dashed line is Debian's library", parts)
