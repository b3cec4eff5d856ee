"""Draws the README's picture: python3 docs/saw-teeth.py > docs/saw-teeth.svg"""

from collections.abc import Callable
from fractions import Fraction

INTERVALS = 3
PANEL_WIDTH = 330
PANEL_HEIGHT = 70
# The baselines of the two rows of plots.
CHANNELS_Y = 125
GROUP_Y = 235
BLUE, ORANGE, GREY, RED = "#1f4e9c", "#c26a00", "#57606a", "#a8200d"
HALF = Fraction(1, 2)

# A value from 0 to 1, given the start of a half interval and the time since then.
Curve = Callable[[Fraction, Fraction], Fraction]


def age(phase: Fraction) -> Curve:
    """The time since a channel's last test, in intervals. Its PFD is proportional to that."""
    return lambda start, later: (start - phase) % 1 + later


def average(curve: Curve) -> Fraction:
    """By Simpson's rule on each half interval, which is exact for the product of two ages."""
    nodes = [(Fraction(0), 1), (HALF / 2, 4), (HALF, 1)]
    total = sum(weight * curve(start, later) for start in (Fraction(0), HALF) for later, weight in nodes)
    return Fraction(total, 12)


def points(curve: Curve, left: int, baseline: int) -> str:
    times = [(half * HALF, step * HALF / 10) for half in range(2 * INTERVALS) for step in range(11)]
    xs = [left + PANEL_WIDTH * (start + later) / INTERVALS for start, later in times]
    ys = [baseline - PANEL_HEIGHT * curve(start, later) for start, later in times]
    return " ".join(f"{float(x):.1f},{float(y):.1f}" for x, y in zip(xs, ys, strict=True))


def text(x: float, y: float, words: str, style: str) -> str:
    return f'<text x="{x:g}" y="{y:g}" {style}>{words}</text>'


def panel(title: str, phase: Fraction, left: int) -> list[str]:
    first, second = age(Fraction(0)), age(phase)

    def both(start: Fraction, later: Fraction) -> Fraction:
        return first(start, later) * second(start, later)

    right = left + PANEL_WIDTH
    mean = average(both)
    level = float(GROUP_Y - PANEL_HEIGHT * mean)
    coefficient = mean / (average(first) * average(second))
    area = f"{left},{GROUP_Y} {points(both, left, GROUP_Y)} {right},{GROUP_Y}"
    line = 'fill="none" stroke-width="2"'
    return [
        text(left, 22, title, 'font-weight="bold" font-size="16"'),
        text(left, 46, "Each channel's PFD, with the average p", f'fill="{GREY}"'),
        f'<polyline points="{points(first, left, CHANNELS_Y)}" stroke="{BLUE}" {line}/>',
        f'<polyline points="{points(second, left, CHANNELS_Y)}" stroke="{ORANGE}" stroke-dasharray="5 4" {line}/>',
        text(left, 156, "The chance that both have failed", f'fill="{GREY}"'),
        f'<polygon points="{area}" fill="#d5dde8" stroke="{GREY}"/>',
        f'<path d="M{left} {CHANNELS_Y}H{right}M{left} {GROUP_Y}H{right}" stroke="{GREY}"/>',
        f'<path d="M{left} {level:.1f}H{right}" stroke="{RED}" {line}/>',
        text(left, 256, f"Average: {coefficient} × p²", f'fill="{RED}" font-weight="bold"'),
        text(right, 256, "time →", f'fill="{GREY}" text-anchor="end"'),
    ]


def main() -> None:
    size = 'viewBox="0 0 740 270" width="740" height="270"'
    print(f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="14">')
    print('<rect width="740" height="270" fill="white"/>')
    print(*panel("Synchronised tests", Fraction(0), 20), sep="\n")
    print(*panel("Staggered tests", HALF, 390), sep="\n")
    print("</svg>")


if __name__ == "__main__":
    main()
