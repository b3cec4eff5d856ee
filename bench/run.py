"""Times prooftab beside its peers, and beside an earlier commit.

Run it as `python3 bench/run.py`. It needs GNU time. A peer that is not installed is named and skipped.
Each time is the best of several runs of the whole process, taken in turns, with the output discarded.
"""

import argparse
import hashlib
import importlib.util
import itertools
import shlex
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from jobs import Job, cargo, program, race, require_equal

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent


@dataclass(frozen=True)
class Run:
    quick: bool
    earlier: Path | None
    engine: str | None
    scratch: Path

    @property
    def rounds(self) -> int:
        return 1 if self.quick else 5

    def jobs(self, name: str, arguments: str, on_one_thread: bool = False) -> list[Job]:
        """This commit on two threads, perhaps on one, and the earlier commit on two."""
        runs = [
            ("this commit", ROOT, 2),
            ("on one thread", ROOT if on_one_thread else None, 1),
            ("the earlier commit", self.earlier, 2),
        ]
        return [
            Job(label, [program(root, name), *arguments.split(), "-q", f"--threads={n}"])
            for label, root, n in runs
            if root
        ]

    def file(self, name: str, lines: list[str]) -> Path:
        (self.scratch / name).write_text("\n".join(lines))
        return self.scratch / name


def gp(script: str, call: str) -> list[Job]:
    if shutil.which("gp") is None:
        print("  skipped PARI/GP: install Debian's pari-gp")
        return []
    return [Job("PARI/GP", ["gp", "-q", "-f", "-s", "256M", str(BENCH / script)], call + "\n")]


def flint(channels: int) -> list[Job]:
    if importlib.util.find_spec("flint") is None:
        print("  skipped FLINT: pip install python-flint")
        return []
    return [Job("FLINT", [sys.executable, str(BENCH / "staggered_flint.py"), str(channels)])]


def enumeration(run: Run) -> None:
    most, large, small = (30, 22, 8) if run.quick else (64, 32, 14)
    print(f"enumerate {most}")
    jobs = replace(run, earlier=None).jobs("prooftab", f"enumerate {most}", on_one_thread=True)
    if run.engine:
        jobs.append(Job("the other program", [*shlex.split(run.engine), str(most)]))
    for job in jobs[1:]:
        require_equal(job, job.answer(), jobs[0].answer())
    race(jobs, run.rounds)

    print(f"enumerate {large} --one-by-one, against the sweep")
    one_by_one = run.jobs("prooftab", f"enumerate {large} --one-by-one")[0]
    sweep = replace(run.jobs("prooftab", f"enumerate {large}")[0], name="the sweep")
    require_equal(sweep, sweep.answer(), one_by_one.answer())
    our_pace = race([one_by_one, sweep], run.rounds)[0].seconds / 2**large

    def fractions(lines: list[str]) -> list[list[Fraction]]:
        return [[Fraction(field) for field in line.split(",")] for line in lines]

    print(f"enumerate {small}, against listing the subsets and integrating each")
    job = run.jobs("prooftab", f"enumerate {small} --one-by-one")[0]
    for peer in gp("subsets.gp", f"subsets({small})"):
        require_equal(peer, fractions(peer.answer()), fractions(job.answer()[1:]))
        pace = race([job, peer], run.rounds)[1].seconds / 2**small
        print(
            f"  a subset: {pace * 1e9:,.0f} ns in PARI/GP, and {our_pace * 1e9:.2f} ns in prooftab at {large}"
        )


def generate(run: Run) -> None:
    limits = "--max-channels 12" if run.quick else ""
    print(f"generate {limits}")
    jobs = run.jobs("prooftab", f"generate {limits}")
    # An earlier commit would refuse a folder of a later format.
    folders = [run.scratch / f"tables-{index}" for index in range(len(jobs))]
    race([replace(job, command=[*job.command, f"--out={it}"]) for job, it in zip(jobs, folders)], run.rounds)
    print("verify")
    jobs = run.jobs("prooftab", "verify")
    race([replace(job, command=[*job.command, str(it)]) for job, it in zip(jobs, folders)], run.rounds)


def no_tables(run: Run) -> None:
    channels = 20 if run.quick else 1024
    print(f"generate at {channels} channels with `tables = []`, against an earlier commit with its tables")
    folder = run.scratch / "no-tables"
    folder.mkdir()
    (folder / "prooftab.toml").write_text(f"max-channels = {channels}\ntables = []\n")
    earlier = run.jobs("prooftab", f"generate --out {run.scratch}/all-tables --max-channels {channels}")[1:]
    race([run.jobs("prooftab", f"generate --out {folder}")[0], *earlier], min(run.rounds, 2))


def table(run: Run) -> None:
    channels = 40 if run.quick else 512
    print(f"table staggered --max-channels {channels}")
    jobs = run.jobs("prooftab", f"table staggered --max-channels {channels}", on_one_thread=True)
    rows = (line.split(",") for line in jobs[0].answer()[1:])
    wanted = digest([f"{n},{k},{a}" if b == "1" else f"{n},{k},{a}/{b}" for n, k, a, b, _ in rows])
    peers = gp("staggered.gp", f"staggered({channels})") + flint(channels)
    for peer in peers:
        require_equal(peer, digest(peer.answer()), wanted)
    race(jobs + peers, run.rounds)


def digest(lines: list[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def crate(run: Run) -> None:
    source = ROOT / "coefficients-crate" / "src"
    print(f"prooftab-coefficients: {sum(file.stat().st_size for file in source.iterdir()):,} bytes of source")
    rustc = ["rustc", "-O", "--edition=2021", "--crate-type=lib", "--out-dir", str(run.scratch)]
    empty = Job("compile an empty crate", [*rustc, str(run.file("empty.rs", ["#![no_std]"]))])
    race([empty, Job("compile it", [*rustc, str(source / "lib.rs")])], run.rounds)
    print(*cargo(ROOT, "bench -q -p prooftab-workspace --bench lookup").answer(), sep="\n")

    def library(root: Path) -> str:
        path = f"{run.scratch}/lib{root.name}.rlib"
        source = root / "coefficients-crate/src/lib.rs"
        Job("rustc", [*rustc[:4], "--crate-name=tables", "-o", path, str(source)]).answer()
        return f"--extern=prooftab_coefficients={path}"

    print("a const of 30 years of monthly strokes, in a staggered 2oo3 of three devices")
    compile_const = [*rustc, library(ROOT), str(BENCH / "assembly.rs")]
    flags = {"without it": "none", "intervals in whole years": "aligned", "uneven intervals": "uneven"}
    race([Job(name, [*compile_const, f"--cfg={flag}"]) for name, flag in flags.items()], run.rounds)

    print("five million calls of Group::pfd")
    jobs = []
    for name, root in [("this commit", ROOT), ("the earlier commit", run.earlier)]:
        if root:
            path = f"{run.scratch}/group-{root.name}"
            Job("rustc", [*rustc[:3], library(root), "-o", path, str(BENCH / "group.rs")]).answer()
            jobs.append(Job(name, [path]))
    race(jobs, run.rounds)


def batch(run: Run) -> None:
    header, *groups = (ROOT / "calculator/examples/high-pressure-trip.csv").read_text().splitlines()

    def sheet(rows: int) -> Path:
        return run.file("groups.csv", [header, *(f"{i // 3} {groups[i % 3]}" for i in range(rows))])

    rows = 100 if run.quick else 100_000
    print(f"prooftab-calc batch, on {rows:,} rows like those of high-pressure-trip.csv")
    race(run.jobs("prooftab-calc", f"batch {sheet(rows)}"), run.rounds)
    print("prooftab-calc batch --report, on 60 such functions")
    page = run.scratch / "page.html"
    race(run.jobs("prooftab-calc", f"batch {sheet(180)} --report {page}")[:1], run.rounds)
    print(f"  the page has {page.stat().st_size:,} bytes")


def design(run: Run) -> None:
    """Three devices with their own intervals, against one alone, which is all that an earlier commit may take."""
    header = "function,subsystem,voting,lambda-du,interval,beta,coverage,mission,staggered"
    functions = 2 if run.quick else 500

    def arguments(years: list[int]) -> str:
        rows = [
            f"F{function},S,2oo3,1e-6,{interval}y,5%,90%,20y,yes,1mo,60%"
            for function in range(functions)
            for interval in years
        ]
        file = run.file(f"design-{len(years)}.csv", [f"{header},partial-interval,partial-coverage", *rows])
        return f"batch {file}"

    print(f"{functions} staggered 2oo3 groups of three devices, with monthly partial tests over 20 years")
    three = run.jobs("prooftab-calc", arguments([1, 2, 4]))[0]
    ones = run.jobs("prooftab-calc", arguments([1]))
    race([three, *(replace(job, name=f"one device, {job.name}") for job in ones)], run.rounds)


def legs(run: Run) -> None:
    header = "function,subsystem,leg,voting,lambda-du,interval,beta,coverage,mission,staggered"
    functions = 2 if run.quick else 5000
    kinds = {"identical": [(1, 1, 90)] * 3, "diverse": [(1, 1, 90), (2, 2, 70), (3, 4, 80)]}
    for (kind, channels), staggered in itertools.product(kinds.items(), ["no", "yes"]):
        rows = [
            f"F{function},S,{leg},2oo3,{rate * share}e-7,{years * share}y,5%,{coverage}%,24y,{staggered}"
            for function in range(functions)
            for leg, (rate, years, coverage) in enumerate(channels)
            for share in (1, 2)
        ]
        print(f"{functions} 2oo3 groups of {kind} legs with two devices each, staggered: {staggered}")
        race(run.jobs("prooftab-calc", f"batch {run.file('legs.csv', [header, *rows])}"), run.rounds)


def python(run: Run) -> None:
    """It times whatever is installed, so install this commit's package first."""
    if not all(importlib.util.find_spec(name) for name in ("prooftab_calc", "repyability")):
        print("skipped the Python package: pip install ./python repyability")
        return
    run.jobs("prooftab", f"export python --out {run.scratch}/prooftab.py --exhaustive 4")[0].answer()
    groups = 10 if run.quick else 1000
    script = [sys.executable, str(BENCH / "package.py"), str(run.scratch), str(groups)]
    print(*Job("the package", script).answer(), sep="\n")


def audit(run: Run) -> None:
    rows, limits = (100, [4, 8]) if run.quick else (1_000_000, [64, 256])
    for channels in limits:
        header, *lines = run.jobs("prooftab", f"table staggered --max-channels {channels}")[0].answer()
        file = run.file("table.csv", [header, *itertools.islice(itertools.cycle(lines), rows)])
        print(f"audit of {rows:,} staggered rows to {channels} channels, in {file.stat().st_size >> 20} MB")
        race(run.jobs("prooftab", f"audit {file}"), 1)
    book = run.scratch / "book.xlsx"
    run.jobs("prooftab", f"export xlsx --out {book} --exhaustive 4 --max-channels {limits[1]}")[-1].answer()
    print(f"audit of the workbook of {limits[1]} channels")
    race(run.jobs("prooftab", f"audit {book}"), run.rounds)


def build(run: Run) -> None:
    if run.earlier is None:
        print("skipped the builds: give --against")
        return
    print("cargo run --release -- generate, from nothing")
    jobs = []
    for name, root in [("this commit", ROOT), ("the earlier commit", run.earlier)]:
        folder = tempfile.mkdtemp(dir=run.scratch)
        job = cargo(
            root, f"run --release -q -j2 --target-dir {folder} -- generate -q --threads=2 --out {folder}/made"
        )
        jobs.append(replace(job, name=name))
    race(jobs, 1)


PARTS: dict[str, Callable[[Run], None]] = {
    "enumerate": enumeration,
    "generate": generate,
    "no-tables": no_tables,
    "table": table,
    "crate": crate,
    "batch": batch,
    "design": design,
    "legs": legs,
    "python": python,
    "audit": audit,
    "build": build,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS, help="run these parts")
    parser.add_argument("--quick", action="store_true", help="small sizes, to try the benchmark itself")
    parser.add_argument(
        "--against", type=Path, metavar="CLONE", help="a clone of an earlier commit, to compare with"
    )
    parser.add_argument(
        "--engine", metavar="COMMAND", help="a command that, given L, prints what `enumerate L` does"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.only:
            PARTS[name](
                Run(
                    options.quick,
                    options.against and options.against.resolve(),
                    options.engine,
                    Path(scratch),
                )
            )


if __name__ == "__main__":
    main()
