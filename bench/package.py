"""Times the Python package beside the Python export and RePyability: `package.py FOLDER_OF_EXPORT GROUPS`."""

import importlib
import math
import sys
import time
from collections.abc import Callable
from typing import Any

sys.path.insert(0, sys.argv[1])
export: Any = importlib.import_module("prooftab")
package: Any = importlib.import_module("prooftab_calc")
peer: Any = importlib.import_module("repyability")
exponential: Any = importlib.import_module("surpyval").Exponential

ROUNDS = 3
INTERVAL = 8760
BETA = 0.05
CHANNELS = ["A", "B", "C"]


def by_the_package(rate: float) -> float:
    group = package.pfd("2oo3", lambda_du=rate, interval=INTERVAL, beta=BETA, staggered=True)
    return float(group["pfd_exponential"])


def by_the_export(rate: float) -> float:
    return float(export.pfd("2oo3", rate, INTERVAL, beta=BETA, tests="staggered").total)


def by_the_peer(rate: float) -> float:
    components = {
        name: {
            "reliability": exponential.from_params([rate]),
            "repairability": "instant",
            "inspection": {"interval": INTERVAL, "offset": i * INTERVAL / len(CHANNELS)},
        }
        for i, name in enumerate(CHANNELS)
    }
    edges = [edge for name in CHANNELS for edge in (("in", name), (name, "out"))]
    common = [peer.CCFGroup(CHANNELS, peer.BetaFactor(BETA))]
    return float(peer.RepairableRBD(edges, components, k={"out": 2}, ccf_groups=common).mean_unavailability())


def sweep(pfd: Callable[[float], float], rates: list[float]) -> tuple[float, list[float]]:
    """The seconds for each group, and the results."""
    pfd(rates[0])
    start = time.perf_counter()
    results = [pfd(rate) for rate in rates]
    return (time.perf_counter() - start) / len(rates), results


def main() -> None:
    rates = [1e-7 + 5e-9 * step for step in range(int(sys.argv[2]))]
    print(f"a sweep of {len(rates):,} staggered 2oo3 groups from Python, with a call for each")
    # The export has only first order.
    ways = [
        ("the package", by_the_package, 0.0),
        ("the export", by_the_export, 0.02),
        ("RePyability", by_the_peer, 1e-8),
    ]
    wanted = [by_the_package(rate) for rate in rates]
    best = {name: math.inf for name, _, _ in ways}
    for name, pfd, tolerance in ways * ROUNDS:
        seconds, results = sweep(pfd, rates)
        if not all(math.isclose(a, b, rel_tol=tolerance) for a, b in zip(results, wanted, strict=True)):
            sys.exit(f"{name} gives other results")
        best[name] = min(best[name], seconds)
    for name, seconds in best.items():
        print(
            f"  {name:12} {seconds * 1e6:8.0f} µs a group {seconds / best['the package']:8.2f} x the package"
        )


main()
