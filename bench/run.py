"""Times prooftab beside its peers, after checking that their answers equal ours.

Run it as `python3 bench/run.py`. A peer that is not installed is named and skipped. Each time is
the best of several runs of the whole process, taken in turns, with the output discarded.
"""

import argparse
import hashlib
import importlib.util
import json
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent


@dataclass(frozen=True)
class Job:
    name: str
    command: list[str]
    stdin: str = ""

    def answer(self) -> list[str]:
        done = subprocess.run(self.command, input=self.stdin, text=True, check=True, stdout=subprocess.PIPE)
        return done.stdout.splitlines()

    def seconds(self) -> float:
        start = time.perf_counter()
        subprocess.run(self.command, input=self.stdin, text=True, check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start


def cargo(*arguments: str) -> str:
    return subprocess.run(
        ["cargo", *arguments], cwd=ROOT, check=True, text=True, stdout=subprocess.PIPE
    ).stdout


def build(package: str) -> str:
    messages = cargo("build", "-q", "--release", "-p", package, "--message-format=json").splitlines()
    return str([path for line in messages if (path := json.loads(line).get("executable"))][-1])


def ours(program: str, arguments: str, threads: int) -> Job:
    return Job(f"prooftab --threads {threads}", [program, *arguments.split(), "-q", f"--threads={threads}"])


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


def require_equal(job: Job, found: object, wanted: object) -> None:
    if found != wanted:
        sys.exit(f"{job.name} gave another answer than prooftab, so nothing was timed")


def race(jobs: list[Job], rounds: int) -> list[float]:
    """Prints each job's time, and its ratio to the first one's."""
    times = [min(runs) for runs in zip(*([job.seconds() for job in jobs] for _ in range(rounds)))]
    for job, seconds in zip(jobs, times):
        print(f"  {job.name:<44}{seconds:>9.3f} s  {seconds / times[0]:>9.2f} x the first")
    return times


def enumeration(quick: bool) -> None:
    program, rounds = build("prooftab"), 1 if quick else 5
    large, small = (22, 8) if quick else (32, 14)
    print(f"enumerate {large}")
    two, one = (ours(program, f"enumerate {large}", threads) for threads in (2, 1))
    require_equal(one, one.answer(), two.answer())
    our_pace = race([two, one], rounds)[0] / 2**large

    def fractions(lines: list[str]) -> list[list[Fraction]]:
        return [[Fraction(field) for field in line.split(",")] for line in lines]

    print(f"enumerate {small}, against the papers' method")
    job = ours(program, f"enumerate {small}", 2)
    for peer in gp("subsets.gp", f"subsets({small})"):
        require_equal(peer, fractions(peer.answer()), fractions(job.answer()[1:]))
        pace = race([job, peer], rounds)[1] / 2**small
        print(
            f"  a subset: {pace * 1e9:,.0f} ns in PARI/GP, and {our_pace * 1e9:.2f} ns in prooftab at {large}"
        )


def table(quick: bool) -> None:
    program, channels = build("prooftab"), 40 if quick else 512
    print(f"table staggered --max-channels {channels}")
    jobs = [ours(program, f"table staggered --max-channels {channels}", threads) for threads in (2, 1)]
    rows = (line.split(",") for line in jobs[0].answer()[1:])
    wanted = digest([f"{n},{k},{a}" if b == "1" else f"{n},{k},{a}/{b}" for n, k, a, b, _ in rows])
    peers = gp("staggered.gp", f"staggered({channels})") + flint(channels)
    for peer in peers:
        require_equal(peer, digest(peer.answer()), wanted)
    race(jobs + peers, 1 if quick else 5)


def digest(lines: list[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def crate(quick: bool) -> None:
    source = ROOT / "coefficients-crate" / "src"
    print(f"prooftab-coefficients: {sum(file.stat().st_size for file in source.iterdir()):,} bytes of source")
    with tempfile.TemporaryDirectory() as folder:
        empty = Path(folder, "empty.rs")
        empty.write_text("#![no_std]\n")
        rustc = ["rustc", "-O", "--edition=2021", "--crate-type=lib", "--out-dir", folder]
        jobs = [
            Job("compile an empty crate", [*rustc, str(empty)]),
            Job("compile it", [*rustc, str(source / "lib.rs")]),
        ]
        race(jobs, 1 if quick else 5)
    print(cargo("bench", "-q", "-p", "prooftab-workspace", "--bench", "lookup"), end="")


def batch(quick: bool) -> None:
    program, rows = build("prooftab-calc"), 100 if quick else 10_000
    print(f"prooftab-calc batch, on {rows:,} rows like those of the example")
    header, *groups = (ROOT / "calculator/examples/high-pressure-trip.csv").read_text().splitlines()
    with tempfile.TemporaryDirectory() as folder:
        sheet = Path(folder, "groups.csv")
        sheet.write_text("\n".join([header, *(f"{i // 3} {groups[i % 3]}" for i in range(rows))]))
        jobs = [Job(f"--threads {n}", [program, "batch", str(sheet), f"--threads={n}"]) for n in (2, 1)]
        race(jobs, 1 if quick else 5)


PARTS: dict[str, Callable[[bool], None]] = {
    "enumerate": enumeration,
    "table": table,
    "crate": crate,
    "batch": batch,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, help="run one part")
    parser.add_argument("--quick", action="store_true", help="small sizes, to try the benchmark itself")
    options = parser.parse_args()
    for name, part in PARTS.items():
        if options.only in (None, name):
            part(options.quick)


if __name__ == "__main__":
    main()
