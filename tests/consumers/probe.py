"""Answers each line `name a b c ratio` with the value, or `none`."""

import sys
from fractions import Fraction

import prooftab as p  # type: ignore[import-not-found]


def answer(name: str, a: int, b: int, c: int, ratio: float) -> object:
    if name.startswith("exact_"):
        value = p.exact.staggered(a, b) if name == "exact_staggered" else p.exact.synchronised(a)
        assert isinstance(value, Fraction)
        return value
    if name == "replacement_series":
        return p.replacement_series(a, b)[c]
    arguments: dict[str, list[float]] = {
        "synchronised": [a],
        "replacement": [a, b, ratio],
        "staggered_replacement": [a, b, c, ratio],
    }
    return getattr(p, name)(*arguments.get(name, [a, b]))


for line in sys.stdin:
    name, a, b, c, ratio = line.split()
    try:
        print(answer(name, int(a), int(b), int(c), float(ratio)))
    except ValueError:
        print("none")
