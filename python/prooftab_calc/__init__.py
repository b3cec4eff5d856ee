"""A calculator for functional safety (IEC 61508), built on exact proof-test coefficients.

    >>> pfd("1oo3", lambda_du=2e-6, interval="1y", beta="5%", staggered=True)["sil"]
    3

Each function is a subcommand of `prooftab-calc`. Its arguments are that one's flags, as numbers or as
text with units, and its result is that one's JSON. A bare number is in hours, per hour, or a share from 0
to 1. Bad input raises ValueError with the command's message. A missed target does not: read
`meets_target`, and `warnings` too. It is not certified to any standard.
"""

import json
import os
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, Protocol, cast

from . import _native, _words
from ._native import __version__

__all__ = ["__version__", "batch", "estimate", "pfd", "repair"]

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
    **others: object,
) -> Record:
    """The probability of failure on demand of one voted group, such as "2oo3".

    It needs `lambda_du`, for all channels or for each, and `beta` if it is redundant. With a `target` and
    no `interval`, it finds the longest that meets it. For legs that differ in more than their rates, or
    for several devices in a channel, give rows to `batch`. `prooftab-calc pfd --help` explains each input.
    """
    return cast(Record, _run("pfd", locals(), positional="voting"))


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
    **others: object,
) -> list[Record]:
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
    """
    arguments = dict(locals())
    if isinstance(map, Mapping):
        arguments.update(map=None, map_text=_words.toml(map))
    if isinstance(source, str | os.PathLike):
        return cast(list[Record], _run("batch", arguments, positional="source"))
    contents = bytes(source) if isinstance(source, bytes | bytearray) else _words.rows(source)
    arguments["source"] = "the list"
    return cast(list[Record], _run("batch", arguments, positional="source", contents=contents))


def estimate(
    *,
    failures: int | None = None,
    service: Quantity | None = None,
    confidence: Quantity | None = None,
    **others: object,
) -> Record:
    """An upper bound on a failure rate, from so many `failures` in a `service` time summed over all units."""
    return cast(Record, _run("estimate", locals()))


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
) -> Record:
    """The time until one channel is left, when faults are seen at once and each takes `repair_time`.

    Give `rate` or `rate_curve`, and either `channels`, or a `target_mttff` or `max_hazard` for which it
    finds the fewest channels.
    """
    return cast(Record, _run("repair", locals()))


def _run(
    command: str,
    arguments: Mapping[str, Any],
    positional: str | None = None,
    contents: bytes | list[list[float | str]] | None = None,
) -> object:
    """What is no argument of ours is passed on too, so that the command names the nearest flag."""
    named = {name: value for name, value in arguments.items() if value is not None and value is not False}
    named.update(named.pop("others"))
    named.pop(positional or "", None)
    last = ["--", _words.word(arguments[positional])] if positional else []
    return json.loads(_native.json(["prooftab-calc", command, *_words.flags(named), *last], contents))
