"""Python's values as the texts of keywords, as a map, and as the cells of a list."""

import json
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

Keywords = dict[str, bool | list[str] | list[tuple[str, str]]]


def keywords(arguments: Mapping[str, object]) -> Keywords:
    """None and False are not given. Any other value is a flag, texts, or pairs of texts."""
    given: Keywords = {}
    for name, value in arguments.items():
        if value is None or value is False:
            continue
        # The usual kinds come first, as the later tests take longer than a group does.
        if type(value) in (float, int, str):
            given[name] = [str(value)]
        elif _is_boolean(value):
            given.update({name: True} if value else {})
        elif isinstance(value, Mapping):
            given[name] = [(str(key), word(item)) for key, item in value.items()]
        elif items := _items(value):
            given[name] = [word(item) for item in items]
    return given


def toml(table: Mapping[str, object]) -> str:
    """A map as its file would have it, with a line for each of its own keys."""
    return "\n".join(_entries(table))


def _entries(table: Mapping[Any, object]) -> Iterator[str]:
    return (f"{_toml_value(str(key))} = {_toml_value(value)}" for key, value in table.items())


def _toml_value(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(_entries(value)) + "}"
    if _is_boolean(value):
        return "true" if value else "false"
    if _is_several(value):
        return "[" + ", ".join(map(_toml_value, _items(value))) + "]"
    # JSON's strings are TOML's, but for one control character.
    return json.dumps(word(value), ensure_ascii=False).replace("\x7f", "\\u007f")


def rows(table: object) -> list[list[float | str]]:
    """A header and the rows below it, from a DataFrame or from dicts."""
    header, values = _frame(table) if hasattr(table, "columns") else _dicts(table)
    names: list[float | str] = [" ".join(map(str, _items(name))) for name in header]
    return [names, *([_cell(value) for value in row] for row in values)]


def _frame(frame: Any) -> tuple[list[object], Iterable[Iterable[object]]]:  # noqa: ANN401
    if hasattr(frame, "iter_rows"):
        return list(frame.columns), frame.iter_rows()
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index()
    return list(frame.columns), frame.itertuples(index=False, name=None)


def _dicts(table: object) -> tuple[list[object], Iterable[Iterable[object]]]:
    dicts = _items(table)
    known = [row for row in dicts if isinstance(row, Mapping)]
    if isinstance(table, Mapping) or len(known) < len(dicts):
        raise ValueError("give a path, a file's bytes, a DataFrame, or a list with a dict for each row")
    header = list(dict.fromkeys(name for row in known for name in row))
    return header, ([row.get(name) for name in header] for row in known)


def _cell(value: object) -> float | str:
    if _is_several(value):
        return " ".join(map(word, _items(value)))
    if _is_missing(value):
        return ""
    if isinstance(value, float) and abs(value) < float("inf"):
        return value
    return word(value)


def word(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if _is_boolean(value):
        return "yes" if value else "no"
    # A fraction such as 1/12 is no rate and no time, but its decimal is.
    if isinstance(value, numbers.Rational) and value.denominator != 1:
        return repr(float(value))
    return str(value)


def _items(value: object) -> list[object]:
    return list(value) if isinstance(value, Iterable) and _is_several(value) else [value]


def _is_several(value: object) -> bool:
    is_text = isinstance(value, str | bytes)
    return not is_text and hasattr(value, "__iter__") and getattr(value, "ndim", None) != 0


def _is_boolean(value: object) -> bool:
    """NumPy's is no subclass of Python's."""
    return type(value).__name__ in ("bool", "bool_")


def _is_missing(value: object) -> bool:
    """None, NaN, and pandas' NA and NaT."""
    is_nan = isinstance(value, numbers.Number) and value != value  # noqa: PLR0124
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")
