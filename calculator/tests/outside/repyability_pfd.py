"""Prints RePyability's PFDavg for each argument `M,N,rate,interval,beta,staggered`."""

import sys

from repyability import BetaFactor, CCFGroup, RepairableRBD
from surpyval.univariate.parametric.distributions.exponential import Exponential

for case in sys.argv[1:]:
    required, channels, rate, interval, beta, staggered = map(float, case.split(","))
    names = [f"channel {i}" for i in range(int(channels))]
    components = {
        name: {
            "reliability": Exponential.from_params([rate]),
            "repairability": "instant",
            "inspection": {"interval": interval, "offset": staggered * i * interval / channels},
        }
        for i, name in enumerate(names)
    }
    edges = [edge for name in names for edge in (("in", name), (name, "out"))]
    common = [CCFGroup(names, BetaFactor(beta))]
    diagram = RepairableRBD(edges, components, k={"out": int(required)}, ccf_groups=common)
    print(diagram.mean_unavailability())
