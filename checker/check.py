"""Checks a generated folder without trusting the generator: `python3 checker/check.py DIR`.

It needs Python 3.11 and nothing else. Every value is worked out again from the integral that defines it in
docs/method.md, with no closed form, and the layouts are those of docs/formats.md. The exit status is 0 if
all is right, 1 if something differs, and 2 if the folder cannot be checked.
"""

import hashlib
import re
import struct
import sys
import tomllib
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, cached_property
from itertools import accumulate, combinations, pairwise, product, zip_longest
from math import comb, factorial, lcm
from pathlib import Path
from typing import NamedTuple, TypeVar

ENUMERATED = 14  # Every subset is tried, up to this many channels.
SHOWN = 20  # Differences, for each file.

# How each language defines an array. C ends each with a spare entry.
DEFINITIONS = {
    "rust": r"^pub static {name}: \[(?:f64|&str|u32); \d+] = \[([^]]*)];",
    "c": r'prooftab_impl_{lower}\(void\) {{\n[^=\n]*\[] = {{([^}}]*) (?:0|"")}};\n *return table;',
    "python": r'^_{name}: Final = _\w+\("""(.*?)"""\)$',
    "javascript": r"^const {name} = \[([^]]*)];",
}
KINDS_OF_TEST = ["synchronised", "staggered", "staggered-follow-up"]

# Each entry's key and value. The value is None for a row that was not usable.
Entries = list[tuple[object, Fraction | None]]
# A polynomial is the list of its coefficients, lowest power first.
Number = TypeVar("Number", int, Fraction)


def times(polynomial: Sequence[Number], constant: Number, slope: Number) -> list[Number]:
    """polynomial(u) * (constant + slope * u)."""
    result = [c * constant for c in polynomial] + [constant * 0]
    for power, c in enumerate(polynomial, 1):
        result[power] += c * slope
    return result


def integral(polynomial: Sequence[int | Fraction], end: int | Fraction = 1) -> Fraction:
    """From 0 to `end`."""
    return sum((Fraction(c * end**i, i) for i, c in enumerate(polynomial, 1)), Fraction(0))


def subset(channels: int, slots: Sequence[int]) -> Fraction:
    """V(S): the product of the ages, integrated from each test to the next. Time is in slots."""
    scale, total = lcm(*range(1, len(slots) + 2)), 0
    for start, end in pairwise([*slots, slots[0] + channels]):
        ages = [1]
        for slot in slots:
            ages = times(ages, (start - slot) % channels, 1)
        total += sum(c * (end - start) ** i * (scale // i) for i, c in enumerate(ages, 1))
    return Fraction(2 ** len(slots) * total, scale * channels ** (len(slots) + 1))


def synchronised(faults: int) -> Fraction:
    return integral([0] * faults + [2**faults])


@cache
def staggered(channels: int) -> list[Fraction]:
    """St(L, K) from K = 0. In P(z + u) = (z + u)(z + u + 1)...(z + u + L - 1), the coefficient of z^(L-K) is
    the sum over all sets of K ages. Its integral over u is Q(z + 1) - Q(z), where Q' = P."""
    p, scale = [1], lcm(*range(1, channels + 2))
    for age in range(channels):
        p = times(p, age, 1)
    q = [0] + [c * scale // i for i, c in enumerate(p, 1)]
    rest, sums = q[::-1], []
    for coefficient in q[:-1]:  # Horner's rule, over and over, gives the coefficients of Q(z + 1).
        rest = list(accumulate(rest))
        sums.append(rest.pop() - coefficient)
    return [Fraction(2**k * s, scale * channels**k * comb(channels, k)) for k, s in enumerate(sums[::-1])]


@cache
def weight(channels: int | None, tested: int) -> list[Fraction]:
    """w(u), with an integral of 1. With no number of channels, the tests are synchronised."""
    shape = [0] * tested + [1]
    if channels is not None:
        sums = [[1]] + [[0] * (k + 1) for k in range(1, tested + 1)]  # Over all sets of k ages.
        for age, k in product(range(channels), range(tested, 0, -1)):
            sums[k] = [a + b for a, b in zip(sums[k], times(sums[k - 1], age, 1))]
        shape = sums[tested]
    area = integral(shape)
    return [c / area for c in shape]


def spells(channels: int | None, tested: int, residual: int, count: int) -> list[Fraction]:
    """(y + 1) times the integral of w(u) * (n + u)^y over the spell from n to n + 1, for n below `count`."""
    terms = [(m, c) for m, c in enumerate(weight(channels, tested)) if c]
    moments = [sum(c / (m + i + 1) for m, c in terms) * comb(residual, i) for i in range(residual + 1)]
    scale = lcm(*(moment.denominator for moment in moments))
    whole = [int(moment * scale) for moment in moments]
    sums = (sum(c * n ** (residual - i) for i, c in enumerate(whole)) for n in range(count))
    return [Fraction((residual + 1) * total, scale) for total in sums]


class Expansion(NamedTuple):
    falling: list[Fraction]
    series: list[Fraction]


@cache
def expansion(channels: int | None, tested: int, residual: int) -> Expansion:
    """Z^(y+1) * B is the sum of Z spells, and a polynomial in Z. Newton's differences give its terms."""
    values = spells(channels, tested, residual, residual + 1)
    scale = lcm(*(value.denominator for value in values)) * factorial(residual + 1)
    differences, factors = [int(value * scale) for value in values], [1]
    falling, powers = [], [0] * (residual + 2)
    for k in range(residual + 1):
        factors, term = times(factors, -k, 1), differences[0] // factorial(k + 1)
        powers = [total + term * c for total, c in zip_longest(powers, factors, fillvalue=0)]
        falling.append(Fraction(term, scale))
        differences = [b - a for a, b in pairwise(differences)]
    series = [Fraction(c, scale * (channels or 1) ** j) for j, c in enumerate(powers[:0:-1])]
    return Expansion(falling, series)


@cache
def group(voting: str, tests: str, *numbers: Fraction) -> Fraction:
    """The first-order PFDavg: every set of K channels and the common cause, averaged over the mission."""
    m, n = map(int, voting.split("oo"))
    rate, interval, beta, coverage, mission, detected, mttr, beta_d, beta_r = numbers
    rates = [rate * coverage, rate * (1 - coverage), detected]
    common = [share * r * (m < n) for share, r in zip([beta, beta_r, beta_d], rates)]
    own = [r - c for r, c in zip(rates, common)]
    phases = [interval * i / n * (tests != "synchronised") for i in range(n)]
    starts = {phase + k * interval for phase in phases for k in range(mission // interval + 1)}
    total = Fraction(0)
    for start, end in pairwise(sorted({*(time for time in starts if time < mission), mission})):
        ages = sorted((start - phase) % interval for phase in phases)
        cleared = ages[0 if tests == "staggered-follow-up" else m - 1]
        for (tested, residual, found), sets in [(own, combinations(ages, n - m + 1)), (common, [[cleared]])]:
            level = residual * start + (tested + residual + found) * mttr
            for chosen in sets:
                terms = [Fraction(1)]
                for age in chosen:
                    terms = times(terms, tested * age + level, tested + residual)
                total += integral(terms, end - start)
    return total / mission


def is_rounded(text: str, exact: Fraction) -> bool:
    """Whether `text` reads as the nearest float, and is as close to that as its shortest decimal is."""
    nearest = exact.numerator / exact.denominator  # Python rounds this correctly.
    if text == repr(nearest):
        return True
    if not re.fullmatch(r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?", text) or float(text) != nearest:
        return False
    return abs(Fraction(text) - Fraction(nearest)) <= abs(Fraction(repr(nearest)) - Fraction(nearest))


class Folder:
    def __init__(self, root: Path) -> None:
        self.root, self.differences, self.numbers = root, dict[str, list[str]](), 0
        manifest = tomllib.loads(self.text("data/manifest.toml"))
        self.format, self.files = manifest["format"], dict(manifest["files"])
        limits = [manifest["settings"][key] for key in ("max_channels", "max_order", "exhaustive")]
        self.channels, self.order, self.exhaustive = limits
        known = [range(1, 7), range(1, 1025), range(1, 129), range(min(self.channels, 64) + 1)]
        if not all(value in allowed for value, allowed in zip([self.format, *limits], known)):
            raise ValueError("its format or its limits are beyond those that this checker knows")
        # A folder that was not made from a prooftab.toml has every table and the crate.
        choices = manifest.get("choices", {}) if self.format >= 6 else {}
        self.chosen_tables, self.has_crate = choices.get("tables"), choices.get("crate") is not False
        self.exports = dict(choices.get("exports", {}))
        self.extremes: dict[tuple[int, int, str], Fraction] = {}

    def text(self, path: str) -> str:
        return (self.root / path).read_text(encoding="utf-8", errors="replace")

    def differs(self, path: str, what: str) -> None:
        self.differences.setdefault(path, []).append(ascii(what)[1:-1])

    def lines(self, path: str) -> list[str]:
        if path not in self.files or not (self.root / path).is_file():
            self.differs(path, "is missing from the folder or from the manifest")
        return self.text(path).splitlines() if (self.root / path).is_file() else []

    def checksums(self) -> None:
        found = (
            file for folder in ("data", "coefficients-crate") for file in (self.root / folder).rglob("*")
        )
        present = {file.relative_to(self.root).as_posix() for file in found if file.is_file()}
        present |= {path for path in self.exports.values() if (self.root / path).is_file()}
        allowed = r"data/(manifest\.toml|published/.*)|coefficients-crate/(Cargo\.lock|target/.*)"
        allowed += r"|.*/(?i:desktop\.ini|Thumbs\.db|\.DS_Store)"
        for path in sorted(present | set(self.files)):
            if path not in present:
                self.differs(path, "is in the manifest, but not in the folder")
            elif path in self.files:
                if hashlib.sha256((self.root / path).read_bytes()).hexdigest() != self.files[path]:
                    self.differs(path, "does not have the checksum in the manifest")
            elif not re.fullmatch(allowed, path):
                self.differs(path, "is not in the manifest")

    def has_table(self, name: str) -> bool:
        return self.chosen_tables is None or name in self.chosen_tables

    def table(
        self, name: str, columns: str, keys: Iterable[Sequence[object]], value: Callable[..., Fraction]
    ) -> None:
        """Each of `keys` must start one row, and there must be no other. `value` takes its key columns."""
        path, names = f"data/{name}.csv", columns.split(",")
        if not self.has_table(name):
            if path in self.files:
                self.differs(path, "is in the manifest, but not among its chosen tables")
            return
        header, *lines = self.lines(path) or [""]
        if header != columns + ",numerator,denominator,value":
            self.differs(path, f"has the header `{header}`")
        wanted = dict.fromkeys(",".join(map(str, key)) for key in keys)
        for number, line in enumerate(lines, 2):
            cells = line.split(",")
            entry = f"line {number} ({', '.join(map(' '.join, zip(names, cells)))})"
            try:
                del wanted[",".join(cells[: len(names) - ("slots" in names)])]
                exact = value(*(int(cell) if cell.isdigit() else cell for cell in cells[:-3]))
            except (KeyError, TypeError, ValueError, ZeroDivisionError) as error:
                self.differs(path, f"{entry} is repeated, or is not a row of this table: {error}")
                continue
            self.numbers += 1
            if cells[-3:-1] != [str(exact.numerator), str(exact.denominator)]:
                self.differs(
                    path, f"{entry} has {cells[-3]}/{cells[-2]}, and the reduced fraction is {exact}"
                )
            if not is_rounded(cells[-1], exact):
                self.differs(
                    path, f"{entry} has the value {cells[-1]}, and {float(exact)} is correctly rounded"
                )
        for key in wanted:
            self.differs(path, f"has no row {key}")

    def extreme(self, channels: int, faults: int, kind: str, listed: object) -> Fraction:
        slots = [int(slot) for slot in str(listed).split(" ")]
        if len(slots) != faults or slots != sorted(set(slots) & set(range(channels))):
            raise ValueError(f"those are not {faults} of {channels} slots")
        value, sign = subset(channels, slots), 1 if kind == "best" else -1
        self.extremes[channels, faults, kind] = value
        if sign * value > sign * staggered(channels)[faults]:
            raise ValueError("the mean is beyond it")
        proved = proved_set(channels, faults, kind)
        if slots != proved:
            raise ValueError(f"the theorem's {kind} set is {proved}")
        if channels <= ENUMERATED:
            # Turning a set round the cycle keeps its value, so only those with slot 0 are tried.
            sets = ([0, *others] for others in combinations(range(1, channels), faults - 1))
            if (first := min(sets, key=lambda each: sign * subset(channels, each))) != slots:
                raise ValueError(f"the first {kind} set is {first}")
        return value

    def tables(self) -> None:
        self.table("synchronised", "faults", ([k] for k in range(1, self.channels + 1)), synchronised)
        self.table("staggered", "channels,faults", triangle(self.channels, 1), lambda n, k: staggered(n)[k])
        keys = ((*key, kind) for key in triangle(self.exhaustive, 1) for kind in ("best", "worst"))
        self.table("staggered-extremes", "channels,faults,extreme,slots", keys, self.extreme)
        terms = ((x, y, j) for x, y in orders(self.order) if x and y for j in range(y + 1))
        self.table("replacement-series", "tested,residual,power", terms, lambda *key: term(None, *key))
        ratios = ((x, y, r) for x, y in orders(min(self.order, 10)) if x and y for r in range(1, 31))
        self.table("replacement", "tested,residual,ratio", ratios, replacement)
        if self.format >= 2:
            mixed = ((n, x, y, j) for n, x, y in self.staggered_orders() if x and y for j in range(y + 1))
            self.table("staggered-replacement-series", "channels,tested,residual,power", mixed, term)
        if self.format >= 3 and self.has_table("reference-pfd"):
            # Every voting and kind of test has the same eight sets of inputs.
            inputs = [line.split(",")[2:-3] for line in self.lines("data/reference-pfd.csv")[1:9]]
            if len(set(map(tuple, inputs))) != 8:
                self.differs("data/reference-pfd.csv", "does not start with eight sets of inputs")
            groups = ((v, kind, *each) for v, kind, each in product(self.votings(), KINDS_OF_TEST, inputs))
            columns = "voting,tests,lambda_du,interval,beta,coverage,mission,lambda_dd,mttr,beta_d,beta_r"
            self.table(
                "reference-pfd", columns, groups, lambda v, kind, *each: group(v, kind, *map(Fraction, each))
            )

    def votings(self) -> list[str]:
        """Those of the reference groups."""
        return [f"{m}oo{n}" for n, m in triangle(min(self.channels, 5), 1) if n - m < self.order]

    def extreme_value(self, channels: int, faults: int, kind: str) -> Fraction | None:
        if faults == 0:
            return Fraction(1)
        if self.has_table("staggered-extremes"):
            return self.extremes.get((channels, faults, kind))
        return self.extreme(channels, faults, kind, " ".join(map(str, proved_set(channels, faults, kind))))

    def staggered_orders(self) -> list[tuple[int, int, int]]:
        return [(n, x, y) for n in range(1, min(self.channels, 16) + 1) for x, y in orders(n)]

    @cached_property
    def arrays(self) -> dict[str, Entries]:
        return {name: list(entries) for name, entries in self.compute_arrays()}

    def compute_arrays(self) -> Iterator[tuple[str, Iterable[tuple[object, Fraction | None]]]]:
        for prefix, most in [("", self.channels), ("EXACT_", min(self.channels, 64))]:
            yield prefix + "SYNCHRONISED", ((k, synchronised(k)) for k in range(most + 1))
            yield prefix + "STAGGERED", (((n, k), staggered(n)[k]) for n, k in triangle(most, 0))
        yield "COMBINATIONS", (((n, k), Fraction(comb(n, k))) for n, k in triangle(self.channels, 0))
        for kind in ("best", "worst"):
            keys = triangle(self.exhaustive, 0)
            yield (kind.upper(), (((n, k), self.extreme_value(n, k, kind)) for n, k in keys))
        both = [(key, expansion(None, *key)) for key in orders(self.order)]
        yield "SERIES", (((*key, j), value) for key, it in both for j, value in enumerate(it.series))
        yield "FALLING", (((*key, k), value) for key, it in both for k, value in enumerate(it.falling))
        if self.format >= 2:
            mixed = self.staggered_orders()
            falling = (((*key, k), a) for key in mixed for k, a in enumerate(expansion(*key).falling))
            yield "STAGGERED_FALLING", falling
            yield (
                "WEIGHTS",
                (((n, x, m), w) for n, x, y in mixed if not y for m, w in enumerate(weight(n, x))),
            )

    def limits(self) -> Iterator[str]:
        """The lines of the crate that state its limits."""
        staggered_most = min(self.channels, 16)
        for name, limit in [
            ("MAX_CHANNELS", self.channels),
            ("MAX_ORDER", self.order),
            ("MAX_EXHAUSTIVE_CHANNELS", self.exhaustive),
            ("MAX_STAGGERED_REPLACEMENT_CHANNELS", staggered_most),
            ("EXACT_MAX_CHANNELS", min(self.channels, 64)),
        ]:
            yield f"pub const {name}: usize = {limit};"
        yield (
            'pub const PAST_THE_TABLES: &str = "past the tables: with residual faults or a fractional number of '
            f'intervals, they reach {self.order} faults when synchronised and {staggered_most} channels when staggered";'
        )

    def compare(self, path: str, language: str, source: str, arrays: dict[str, Entries]) -> str:
        """Compares the `arrays` with those in `source`, and gives the rest of that source."""
        for name, entries in arrays.items():
            definition, words = array_in(source, language, name)
            source = source.replace(definition, "")
            if not definition:
                self.differs(path, f"does not define {name} exactly once")
            for index, (word, entry) in enumerate(zip_longest(words, entries) if definition else []):
                key, exact = entry or (None, None)
                if word is None or exact is None:
                    self.differs(
                        path, f"{name}[{index}] is missing, is one too many, or has no row in a table"
                    )
                    break
                self.numbers += 1
                right = f'"{exact}"' if name.startswith("EXACT_") else float(exact)
                if not (word == right if isinstance(right, str) else is_rounded(word, exact)):
                    self.differs(path, f"{name}[{index}], for {key}, is {word} and should be {right}")
        return source

    def self_test(self, path: str, language: str, source: str) -> dict[str, Entries]:
        """The arrays that the self-test in `source` should have, for the inputs that it states."""
        words = array_in(source, language, "REFERENCE_INPUTS")[1]
        try:
            numbers = [Fraction(repr(float(word))) for word in words]
            inputs = [tuple(numbers[start : start + 9]) for start in range(0, len(numbers), 9)]
            if not len(inputs) == len(set(inputs)) == 8:
                raise ValueError
            keys = product(self.votings(), KINDS_OF_TEST, range(8))
            results: Entries = [((v, kind, row), group(v, kind, *inputs[row])) for v, kind, row in keys]
        except (ValueError, IndexError, ZeroDivisionError):
            self.differs(path, "does not have eight sets of inputs in REFERENCE_INPUTS")
            return {}
        own: dict[str, Entries] = {"REFERENCE_INPUTS": list(enumerate(numbers)), "REFERENCE_PFD": results}
        every = self.arrays | own
        order = "SYNCHRONISED STAGGERED BEST WORST COMBINATIONS SERIES FALLING STAGGERED_FALLING WEIGHTS"
        order += " EXACT_SYNCHRONISED EXACT_STAGGERED REFERENCE_INPUTS REFERENCE_PFD"
        return own | {"CHECKSUMS": [(name, Fraction(crc_32(name, every[name]))) for name in order.split()]}

    def values_only(
        self, name: str, lines: Iterable[str], arrays: Callable[[str, str], dict[str, Entries]]
    ) -> None:
        """A file of the crate must hold these `lines` and `arrays`, and nothing else but comments."""
        path = f"coefficients-crate/src/{name}.rs"
        source = "\n".join(
            line for line in self.lines(path) if not re.match(r"//|#!\[allow\([\w:, ]*\)]$", line)
        )
        for line in lines:
            if line not in source:
                self.differs(path, f"does not have the line `{line}`")
            source = source.replace(line, "", 1)
        if rest := self.compare(path, "rust", source, arrays(path, source)).strip():
            self.differs(path, f"holds more than its arrays: {rest[:60]}")

    def crate(self) -> None:
        if self.has_crate:
            self.values_only("tables", self.limits() if self.format >= 6 else [], lambda *_: self.arrays)
        elif any(
            path.startswith("coefficients-crate/src/") and path not in self.exports.values()
            for path in self.files
        ):
            self.differs("data/manifest.toml", "lists files of the crate, but says that there is none")
        if self.has_crate and self.format >= 6:
            self.values_only("reference", [], lambda path, source: self.self_test(path, "rust", source))

    def source_exports(self) -> None:
        for language, path in self.exports.items():
            source = "\n".join(self.lines(path))
            if language in DEFINITIONS:
                own = self.self_test(path, language, source) if language == "c" else {}
                self.compare(path, language, source, self.arrays | own)


def array_in(source: str, language: str, name: str) -> tuple[str, list[str]]:
    """The text that defines an array, and its entries. Both are empty unless it is defined once."""
    pattern = DEFINITIONS[language].format(name=name, lower=name.lower())
    found = list(re.finditer(pattern, source, re.MULTILINE | re.DOTALL))
    return (found[0][0], found[0][1].replace(",", " ").split()) if len(found) == 1 else ("", [])


def crc_32(name: str, entries: Entries) -> int:
    """Of an array's floats, lowest byte first, or of its texts, each with a 0 after it."""
    values = [value or Fraction(0) for _, value in entries]
    if name.startswith("EXACT_"):
        return zlib.crc32("".join(f"{value}\0" for value in values).encode())
    return zlib.crc32(struct.pack(f"<{len(values)}d", *map(float, values)))


def proved_set(channels: int, faults: int, kind: str) -> list[int]:
    """docs/extremes.md proves that no set beats it."""
    return [i * channels // faults if kind == "best" else i for i in range(faults)]


def triangle(most: int, first: int) -> Iterator[tuple[int, int]]:
    return ((channels, k) for channels in range(1, most + 1) for k in range(first, channels + 1))


def orders(most: int) -> list[tuple[int, int]]:
    """Tested and residual faults, by their sum and then by the residual ones."""
    return [(order - y, y) for order in range(most + 1) for y in range(order + 1)]


def term(channels: int | None, tested: int, residual: int, power: int) -> Fraction:
    return expansion(channels, tested, residual).series[power]


def replacement(tested: int, residual: int, ratio: int) -> Fraction:
    return sum(spells(None, tested, residual, ratio), Fraction(0)) / Fraction(ratio) ** (residual + 1)


def main(arguments: list[str]) -> int:
    sys.set_int_max_str_digits(0)
    if len(arguments) != 1 or arguments[0].startswith("-"):
        print(__doc__, file=sys.stderr)
        return 2
    try:
        folder = Folder(Path(arguments[0]))
        for check in (folder.checksums, folder.tables, folder.crate, folder.source_exports):
            check()
    except (OSError, KeyError, TypeError, ValueError) as error:
        fix = "Name a folder that prooftab generated, with a complete data/manifest.toml"
        print(f"error: cannot check {arguments[0]}: {type(error).__name__}: {error}. {fix}", file=sys.stderr)
        return 2
    for path, differences in folder.differences.items():
        for difference in differences[:SHOWN]:
            print(f"{path}: {difference}")
    count = sum(map(len, folder.differences.values()))
    print(
        f"Format {folder.format}: {len(folder.files)} files, {folder.numbers} entries, {count} differences."
    )
    print(
        "Not checked: the code of the crate and the exports, beyond its checksums, and the manifest's list of checks."
    )
    if "vba" in folder.exports:
        print("Not checked: the values in the VBA export, beyond its checksum.")
    if folder.exhaustive > ENUMERATED:
        print(f"Past {ENUMERATED} channels, that no set beats a listed extreme rests on docs/extremes.md.")
    return 1 if count else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
