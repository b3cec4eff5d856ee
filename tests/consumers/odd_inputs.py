"""The Python export with NumPy's numbers, and with what is no number at all."""

import pickle
import warnings
from collections.abc import Callable
from fractions import Fraction

import numpy as np
import prooftab as p  # type: ignore[import-not-found]

assert p.replacement(np.int8(12), np.int8(20), np.int64(40)) == p.replacement(12, 20, Fraction(40))
assert p.staggered(np.int8(64), np.int8(20)) == p.staggered(64, 20)

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    result = p.pfd("1oo1", 1e-7, 1)
total, _, _, _, _, failure_rate = result
assert [(str(it.message), it.filename) for it in caught] == [(result.doubt, __file__)]
assert (total, pickle.loads(pickle.dumps(result)).pfh) == (5e-8, failure_rate)

changed = result._replace(total=1.0)
assert (len(changed), len(changed._asdict()), changed.total) == (6, 6, 1.0)
assert changed.as_dict() == {**result._asdict(), "total": 1.0, "pfh": 1e-7, "doubt": result.doubt}
assert repr(changed).endswith(f"failure_rate=1e-07, pfh=1e-07, doubt={result.doubt!r})")
assert result._replace(doubt=None).as_dict() == {**result.as_dict(), "doubt": None}

for band in (p.sil, p.sil_high_demand, lambda truth: p.pfd("1oo1", truth, 8760)):
    for truth in (False, True, np.False_):
        try:
            raise AssertionError(f"{truth} gave {band(truth)}")
        except ValueError as error:
            assert "give a number" in str(error), error

calls: list[Callable[[object], object]] = [
    lambda odd: p.pfd(odd, 1e-6, 8760),
    lambda odd: p.pfd("1oo1", odd, 8760),
    lambda odd: p.pfd("1oo2", 1e-6, 8760, beta=odd),
    lambda odd: p.pfd("1oo1", 1e-6, 8760, tests=odd),
    p.sil,
    p.sil_high_demand,
    p.synchronised,
    p.exact.synchronised,
    lambda odd: p.staggered(3, odd),
    lambda odd: p.replacement(odd, 1, 2),
    lambda odd: p.replacement(1, 1, odd),
    lambda odd: p.replacement_series(1, odd),
    lambda odd: p.staggered_replacement(odd, 1, 1, 2),
]
for call in calls:
    for value, words in [(None, ""), ("two", "two"), (2j, "2j"), ([1, 2], "loop"), (np.ones(2), "loop")]:
        try:
            raise AssertionError(f"{value} gave {call(value)}")
        except ValueError as error:
            assert words in str(error), error
