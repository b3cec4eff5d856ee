"""A calculator for functional safety (IEC 61508), built on exact proof-test coefficients.

    >>> pfd("1oo3", lambda_du=2e-6, interval="1y", beta="5%", staggered=True)["sil"]
    3

Arguments are numbers, or text with units. A bare number is in hours, per hour, or a share from 0 to 1. Each
result has the keys of the command's JSON. Bad input raises ValueError, which names the keyword. A missed
target does not: read `meets_target`, and `warnings` too. Notes go to the logger `prooftab_calc`. It is not
certified to any standard.
"""

import difflib
import json
import logging
import os
import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any, Protocol, cast

from . import _native, _words
from ._native import __version__
from ._results import Certificate, Estimate, Function, Group, Repair, Report

__all__ = [
    "Certificate",
    "Estimate",
    "Function",
    "Group",
    "Repair",
    "Report",
    "__version__",
    "batch",
    "estimate",
    "pfd",
    "repair",
]

_LOG = logging.getLogger(__name__)
# They were the command's, and change nothing here.
_ACCEPTED = ("quiet", "json", "threads")

Quantity = float | Fraction | str
Quantities = Quantity | Iterable[Quantity]
File = str | os.PathLike[str]
Record = dict[str, Any]


class DataFrame(Protocol):
    """That of pandas or of Polars."""

    @property
    def columns(self) -> object: ...


def pfd(
    voting: str,
    *,
    lambda_du: Quantities | None = None,
    interval: Quantity | None = None,
    beta: Quantity | None = None,
    lambda_dd: Quantity | None = None,
    lambda_s: Quantity | None = None,
    mttr: Quantity | None = None,
    mrt: Quantity | None = None,
    beta_d: Quantity | None = None,
    beta_r: Quantity | None = None,
    coverage: Quantity | None = None,
    mission: Quantity | None = None,
    partial_interval: Quantity | None = None,
    partial_coverage: Quantity | None = None,
    partial_together: bool = False,
    staggered: bool = False,
    phases: Quantities | None = None,
    follow_up: bool = False,
    test_duration: Quantity | None = None,
    inner_voting: str | None = None,
    inner_beta: Quantity | None = None,
    on_detection: str | None = None,
    type: str | None = None,
    sff: Quantity | None = None,
    sc: int | str | None = None,
    target: Quantity | None = None,
    high_demand: bool = False,
    at: Quantities | None = None,
    plot: File | None = None,
    deny_warnings: bool = False,
    **others: object,
) -> Report:
    """The probability of failure on demand of one voted group, such as "2oo3".

    It needs `lambda_du`, for all channels or for each, and `beta` if it is redundant. With a `target` and
    no `interval`, it finds the longest that meets it. For legs that differ in more than their rates, or
    for several devices in a channel, give rows to `batch`. `prooftab-calc pfd --help` explains each input.
    With `deny_warnings`, a warning raises ValueError.
    """
    return cast(Report, _call(_native.pfd, locals()))


def batch(
    source: File | bytes | Iterable[Mapping[str, object]] | DataFrame,
    *,
    map: File | Mapping[str, object] | None = None,
    row_per_channel: bool = False,
    sheet: str | Iterable[str] | None = None,
    column: Mapping[str, str] | None = None,
    ignore: str | Iterable[str] | None = None,
    default: Mapping[str, Quantity | bool] | None = None,
    certificate: Mapping[str, Quantity] | None = None,
    heading: Mapping[str, str] | None = None,
    report: File | None = None,
    workbook: File | None = None,
    deny_warnings: bool = False,
    **others: object,
) -> list[Function]:
    """Each safety function in a plant's list, with its total, its verdict and its warnings.

    source: a CSV or xlsx file, its bytes, a DataFrame, or a dict for each row. In rows, None and NaN are
        blank cells, and messages count the first row as line 2, below the header.
    map: what each column is, as a map file or as a dict with the same keys. The other arguments win over it.
    row_per_channel: the N rows of a subsystem under a voting MooN are its channels.
    sheet, ignore: the only sheets to read, and the columns to leave out.
    column: our names for the list's own headers, such as {"Rate": "lambda-du (FIT)"}.
    default: values for absent columns, such as {"mission": "10y"}.
    certificate: the PFDs of rows with no figures, by their names.
    heading, report, workbook: a title block, and where to write the page and the workbook.
    deny_warnings: a warning raises ValueError.
    """
    arguments = dict(locals())
    if isinstance(map, Mapping):
        arguments.update(map=None, map_text=_words.toml(map))
    del arguments["source"]
    if isinstance(source, str | os.PathLike):
        return cast(list[Function], _call(lambda given: _native.batch(given, source, None), arguments))
    contents = bytes(source) if isinstance(source, bytes | bytearray) else _words.rows(source)
    return cast(list[Function], _call(lambda given: _native.batch(given, "the list", contents), arguments))


def estimate(
    *,
    failures: int | None = None,
    service: Quantity | None = None,
    confidence: Quantity | None = None,
    **others: object,
) -> Estimate:
    """An upper bound on a failure rate, from so many `failures` in a `service` time summed over all units."""
    return cast(Estimate, _call(_native.estimate, locals()))


def repair(
    *,
    channels: int | None = None,
    target_mttff: Quantity | None = None,
    max_hazard: Quantity | None = None,
    rate: Quantity | None = None,
    rate_curve: File | None = None,
    repair_time: Quantity | None = None,
    beta: Quantity | None = None,
    at: Quantities | None = None,
    simulate: bool = False,
    seed: int | None = None,
    runs: int | None = None,
    plot: File | None = None,
    **others: object,
) -> Repair:
    """The time until one channel is left, when faults are seen at once and each takes `repair_time`.

    Give `rate` or `rate_curve`, and either `channels`, or a `target_mttff` or `max_hazard` for which it
    finds the fewest channels.
    """
    return cast(Repair, _call(_native.repair, locals()))


def _call(native: Callable[[_words.Keywords], tuple[str, list[str]]], arguments: Mapping[str, Any]) -> object:
    named = dict(arguments)
    for name, value in named.pop("others").items():
        keyword = name.replace("-", "_")
        if keyword in named:
            named[keyword] = value
        elif keyword not in _ACCEPTED and value is not None and value is not False:
            nearest = "".join(f": did you mean {it}?" for it in difflib.get_close_matches(keyword, named, 1))
            raise ValueError(f"there is no keyword {name}{nearest}")
    try:
        text, notes = native(_words.keywords(named))
    except ValueError as error:
        raise ValueError(_with_keywords(str(error), named)) from None
    for note in notes:
        _LOG.info("%s", note)
    result = json.loads(text)
    if named.get("deny_warnings"):
        _deny_warnings(result if isinstance(result, list) else [result])
    return result


def _with_keywords(message: str, keywords: Mapping[str, object]) -> str:
    """A fix that the library gives as a flag, as the keyword of the same name."""

    def keyword(flag: re.Match[str]) -> str:
        name = flag[1].replace("-", "_")
        return f"the keyword {name}" if name in keywords else flag[0]

    return re.sub(r"(?<= )--([a-z-]+)", keyword, message)


def _deny_warnings(results: list[Record]) -> None:
    warnings = [f"{it.get('function', 'the group')}: {text}" for it in results for text in it["warnings"]]
    if warnings:
        raise ValueError("\n  ".join(["deny_warnings: there are warnings:", *warnings[:20]]))
