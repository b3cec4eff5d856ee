"""Runs whole processes in turns, and prints their times as ratios."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    processor: float
    megabytes: float


@dataclass(frozen=True)
class Job:
    name: str
    command: list[str]
    stdin: str = ""

    def answer(self) -> list[str]:
        done = subprocess.run(self.command, input=self.stdin, text=True, check=True, stdout=subprocess.PIPE)
        return done.stdout.splitlines()

    def cost(self) -> Cost:
        # A process that is started from this one would count this one's memory, so GNU time starts it.
        start, timed = time.perf_counter(), ["time", "-f", "%U %S %M", *self.command]
        done = subprocess.run(
            timed, input=self.stdin, text=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False
        )
        if done.returncode:
            sys.exit(f"{self.name} failed:\n{done.stderr}")
        user, system, kilobytes = map(float, done.stderr.split()[-3:])
        return Cost(time.perf_counter() - start, user + system, kilobytes / 1024)


def race(jobs: list[Job], rounds: int) -> list[Cost]:
    """Prints each job's best run, and its ratio to the first one's."""
    costs = [min(runs) for runs in zip(*([job.cost() for job in jobs] for _ in range(rounds)))]
    for job, (seconds, _, megabytes) in zip(jobs, costs):
        print(
            f"  {job.name:<32}{seconds:>9.3f} s {megabytes:>6.0f} MB {seconds / costs[0].seconds:>8.2f} x the first"
        )
    return costs


def require_equal(job: Job, found: object, wanted: object) -> None:
    if found != wanted:
        sys.exit(f"{job.name} gave another answer than prooftab, so nothing was timed")


def cargo(root: Path, arguments: str) -> Job:
    return Job(f"cargo in {root.name}", ["env", "-C", os.fspath(root), "cargo", *arguments.split()])


@cache
def program(root: Path, name: str) -> str:
    """Builds one of the commands of the clone at `root`."""
    messages = map(json.loads, cargo(root, "build -q --release --workspace --message-format=json").answer())
    return next(
        str(it["executable"]) for it in messages if it.get("executable") and it["target"]["name"] == name
    )
