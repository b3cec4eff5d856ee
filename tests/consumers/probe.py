"""Answers each line `name a b c ratio` or `pfd KEY` with the values, or `none`."""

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
        "sil": [ratio],
        "sil_high_demand": [ratio],
        "synchronised": [a],
        "replacement": [a, b, ratio],
        "staggered_replacement": [a, b, c, ratio],
    }
    return getattr(p, name)(*arguments.get(name, [a, b]))


def group(voting: str, tests: str, *numbers: str) -> str:
    names = ["lambda_du", "interval", "beta", "coverage", "mission", "lambda_dd", "mttr", "beta_d", "beta_r"]
    given = {name: float(word) for name, word in zip(names, numbers) if word != "-"}
    r = p.pfd(voting, tests=tests, **given)
    figures = f"{r.total} {r.independent} {r.residual} {r.repair} {r.common_cause} {r.failure_rate} {r.pfh}"
    return f"{figures} {r.doubt or 'sure'}"


for line in sys.stdin:
    name, a, b, c, ratio, *rest = line.split()
    try:
        if name == "pfd":
            print(group(a, b, c, ratio, *rest))
        else:
            print(answer(name, int(a), int(b), int(c), float(ratio)))
    except ValueError:
        print("none")
