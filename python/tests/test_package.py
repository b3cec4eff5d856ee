"""The installed package against the command. Run it outside the checkout, as .ci/wheel does."""

import doctest
import json
import logging
import multiprocessing
import os
import re
import shlex
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import prooftab_calc as calc
import pytest

ROOT = Path(__file__).resolve().parents[2]
PLANT = ROOT / "calculator/examples/plant.csv"
INSTALLED = str(Path(sys.executable).with_name("prooftab-calc"))
# The command that cargo built, if there is one to compare with.
COMMAND = os.environ.get("PROOFTAB_CALC", INSTALLED)
ROW = {"function": "A", "voting": "1oo1", "lambda_du": 1e-6, "interval": 8760}


def run(arguments: str, command: str = COMMAND) -> subprocess.CompletedProcess[str]:
    return subprocess.run([command, *shlex.split(arguments)], capture_output=True, text=True, check=False)


def printed(arguments: str) -> object:
    return json.loads(run(f"{arguments} --json").stdout)


def test_results_are_the_commands_json() -> None:
    rates = np.array([1e-6, 2e-6, 3e-6])
    assert calc.pfd(
        "2oo3", lambda_du=rates, interval="1y", beta=0.05, phases=[0, Fraction(1, 4), "6mo"], at=["1mo", 9000]
    ) == printed(
        "pfd 2oo3 --lambda-du 1e-6 2e-6 3e-6 --interval 1y --beta 5% --phases 0 1/4 6mo --at 1mo 9000"
    )
    assert calc.pfd(
        "1oo1", lambda_du="200 FIT", target="SIL3", test_duration="1h", type="B", sff=0.9
    ) == printed("pfd 1oo1 --lambda-du 200FIT --target SIL3 --test-duration 1h --type B --sff 90%")
    assert calc.estimate(failures=2, service="20y", confidence=0.7) == printed(
        "estimate --failures 2 --service 20y --confidence 70%"
    )
    assert calc.repair(channels=4, rate="1/416d", repair_time="7d", beta="2%") == printed(
        "repair --channels 4 --rate 1/416d --repair-time 7d --beta 2%"
    )


@pytest.mark.parametrize("case", sorted((ROOT / "calculator/tests/cases").glob("*/*")), ids=str)
def test_each_list_gives_the_commands_result_or_its_message(case: Path) -> None:
    done = run(f"batch '{case}' --json")
    if done.stdout:
        assert calc.batch(case) == calc.batch(case.read_bytes()) == json.loads(done.stdout)
        return
    with pytest.raises(ValueError) as refusal:
        calc.batch(case)
    as_flags = re.sub(r"the keyword (\w+)", lambda it: "--" + it[1].replace("_", "-"), str(refusal.value))
    assert done.stderr == f"error: {as_flags}\n"


def test_rows_and_frames_are_read_as_the_file_is() -> None:
    options: dict[str, Any] = {"default": {"mission": "10y"}}
    wanted = calc.batch(PLANT, **options)
    frame = pd.read_csv(PLANT)
    dicts: Any = frame.to_dict("records")
    for source in [frame, frame.convert_dtypes(), frame.set_index("SIF No."), dicts, iter(dicts)]:
        assert calc.batch(source, **options) == wanted
    [function] = calc.batch([{**ROW, "coverage": None, "mission": float("nan"), "staggered": np.False_}])
    assert function["pfd_first_order"] == pytest.approx(1e-6 * 8760 / 2)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "^beta: a redundant group needs"),
        ({"beta": 5}, "did you mean 5%"),
        ({"beta": float("nan")}, "is not a share"),
        ({"beta": -0.1}, "negative"),
        ({"beta": True}, "^beta"),
        ({"beta": [0.1, 0.2]}, "multiple times"),
        ({"beta": object()}, "is not a share"),
        ({"betta": 0.1}, "did you mean beta"),
        ({"beta": 0.1, "beta_d": 7}, "^beta_d"),
    ],
)
def test_bad_input_raises_value_error(arguments: dict[str, Any], cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        calc.pfd("1oo2", lambda_du=1e-6, interval=8760, **arguments)


@pytest.mark.parametrize(
    "source", [[], [1], ROW, None, b"PK\x03\x04", "nowhere.csv", [{**ROW, "lambda_du": np.inf}]]
)
def test_a_bad_list_raises_value_error(source: Any) -> None:  # noqa: ANN401
    with pytest.raises(ValueError):
        calc.batch(source)


def test_the_page_and_the_workbook_are_the_commands(tmp_path: Path) -> None:
    names = ["ours.html", "ours.xlsx", "its.html", "its.xlsx"]
    page, book, its_page, its_book = (tmp_path / name for name in names)
    calc.batch(PLANT, default={"mission": "10y"}, heading={"Project": "Unit 4"}, report=page, workbook=book)
    flags = f"--default mission=10y --heading 'Project=Unit 4' --report '{its_page}' --workbook '{its_book}'"
    assert run(f"batch '{PLANT}' {flags}", INSTALLED).returncode == 1
    assert (page.read_bytes(), book.read_bytes()) == (its_page.read_bytes(), its_book.read_bytes())


def test_the_installed_command_is_the_command() -> None:
    for arguments in ["--version", "pfd --help", "pfd 1oo1 --lambda-du 1e-6 1/h --interval 1 y", "pfd 1oo2"]:
        ours, its = run(arguments, INSTALLED), run(arguments)
        assert (ours.returncode, ours.stdout, ours.stderr) == (its.returncode, its.stdout, its.stderr)
    assert run("--version").stdout == f"prooftab-calc {calc.__version__}\n"


def test_other_threads_run_while_it_works() -> None:
    # With no switch on a timer, this thread goes on only when the other gives up the lock.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    arguments = {"channels": 4, "rate": "1/416d", "repair_time": "7d", "simulate": True, "runs": 20_000}
    worker = threading.Thread(target=calc.repair, kwargs=arguments)
    worker.start()
    is_still_working = worker.is_alive()
    worker.join()
    sys.setswitchinterval(interval)
    assert is_still_working


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
def test_it_works_in_a_forked_process() -> None:
    wanted = calc.batch([ROW])
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(calc.batch, [[ROW]]).get(60) == wanted


def test_the_examples_hold(
    capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    assert doctest.testmod(calc) == (0, 1)
    monkeypatch.chdir(tmp_path)
    [example] = re.findall(r"```python\n(.*?)```", (ROOT / "python/README.md").read_text(), re.DOTALL)
    exec(example)  # noqa: S102
    assert capsys.readouterr().out.splitlines() == re.findall(r"\)  # (.*)", example)


def test_a_map_is_a_path_or_a_dict(tmp_path: Path) -> None:
    rows = [
        {'Kreis "1"': "A", "Art": "1oo1", "Rate": 1000, "Frist": "TA", "Stand": s} for s in ("neu", "alt")
    ]
    columns = {'Kreis "1"': "function", "Art": "voting", "Rate": "lambda-du (FIT)", "Frist": "interval"}
    told = {
        "columns": {**columns, "Stand": "remark"},
        "values": {"interval": {"TA": "5y"}},
        "skip": {"Stand": ["alt"]},
    }
    assert calc.batch(rows, map=told)[0]["pfd_first_order"] == pytest.approx(1e-6 * 5 * 8760 / 2)
    path = tmp_path / "map.toml"
    path.write_text("[columns]\nKreis = 'function'\nWert = 'pfd'")
    assert calc.batch(b"Kreis,Wert\nA,2e-3", map=path)[0]["sil"] == 2
    with pytest.raises(ValueError, match="does not name `Stand`"):
        calc.batch(rows, map={"columns": columns})


def test_the_types_have_the_keys_of_the_results() -> None:
    [function, _] = calc.batch(PLANT, default={"mission": "10y"}, quiet=True, json=True, threads=1)
    pairs: list[tuple[Any, Any]] = [
        (calc.Function, function),
        (calc.Group, function["groups"][0]),
        (calc.Certificate, function["certificates"][0]),
        (calc.Report, calc.pfd("1oo1", lambda_du=1e-6, interval="1y")),
        (calc.Estimate, calc.estimate(failures=0, service="9y", confidence=0.7)),
        (calc.Repair, calc.repair(target_mttff="100y", rate="1/416d", repair_time="7d")),
    ]
    for kind, result in pairs:
        assert set(kind.__annotations__) == set(result)


def test_notes_are_logged_and_warnings_can_be_denied(caplog: pytest.LogCaptureFixture) -> None:
    with caplog.at_level(logging.INFO, "prooftab_calc"):
        calc.batch([ROW], deny_warnings=True)
    assert "1 device" in caplog.text
    with pytest.raises(ValueError, match="A: .*check its unit"):
        calc.batch([{**ROW, "interval": 1}], deny_warnings=True)


@pytest.fixture
def heeding_ctrl_c() -> Iterator[None]:
    """Python's usual handler, which a script's background job starts without."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.skipif(sys.platform != "linux", reason="it sends a signal")
@pytest.mark.usefixtures("heeding_ctrl_c")
def test_ctrl_c_interrupts_a_long_call(tmp_path: Path) -> None:
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    plot = tmp_path / "plot.svg"
    with pytest.raises(KeyboardInterrupt):
        calc.repair(channels=3, rate="1/416d", repair_time="7d", simulate=True, runs=10_000_000, plot=plot)
    assert not plot.exists()


def test_the_interpreter_can_exit_during_a_long_call() -> None:
    # The object's destructor keeps the interpreter in its shutdown while the call looks for signals.
    script = """
import threading, time
import prooftab_calc as calc
class Slow:
    def __del__(self, sleep=time.sleep): sleep(0.5)
time.slow = Slow()
long = dict(channels=3, rate="1/416d", repair_time="7d", simulate=True, runs=10_000_000)
threading.Thread(target=calc.repair, kwargs=long, daemon=True).start()
time.sleep(0.2)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=60, check=False
    )
    assert (done.returncode, done.stderr) == (0, "")


def test_the_wheel_carries_the_licences_of_its_dependencies() -> None:
    assert list((Path(calc.__file__).parent / "licences").glob("pyo3-*/LICENSE*"))
