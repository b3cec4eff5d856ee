"""The results, with the keys of the command's JSON. What is infinite or unknown is None."""

from typing import Any, TypedDict


class Parts(TypedDict):
    """What a first-order PFDavg is made of."""

    independent: float
    residual: float
    repair: float
    common_cause: float
    testing: float


class PartialTest(TypedDict):
    """What a partial test gains."""

    pfd_without: float | None
    gain: float | None
    simple_gain: float | None
    short_formula: float | None
    short_formula_error: float | None


class Figures(TypedDict):
    """What a group and a function both have. `pfd` is the larger PFDavg, which the band follows."""

    pfd: float | None
    pfd_first_order: float | None
    pfd_exponential: float | None
    pfd_peak: float | None
    availability: float | None
    risk_reduction: float | None
    failure_rate: float | None
    mtbf: float | None
    spurious_trip_rate: float | None
    pfh: float | None
    target_limit: float | None
    margin: float | None
    sil: int
    fault_tolerance: int | None
    sil_route_1h: int | None
    sil_capability: int | None
    high_demand: bool
    target: str | None
    meets_target: bool | None
    warnings: list[str]
    assumptions: list[str]
    version: str


class Report(Figures):
    """One voted group."""

    parts: Parts
    route: str
    partial_test: PartialTest | None
    longest_interval: int | None
    longest_interval_capped: bool
    shorter_misses: list[int]
    at: list[float]
    pfd_at: list[float]
    inputs: dict[str, Any]


class Device(TypedDict):
    """One row with rates."""

    device: str
    line: int
    inputs: dict[str, Any]


class Group(Report):
    """One voted group of a function."""

    group: str
    voting: str
    line: int
    devices: list[Device]
    claimed_pfd: float | None
    claimed_pfh: float | None
    share: float | None
    claim_holds: bool | None


class Certificate(TypedDict):
    """One row with a PFD or a PFH, and no rates."""

    group: str
    voting: str
    line: int
    pfd: float | None
    pfh: float | None
    share: float | None
    sff: float | None
    type: str | None
    fault_tolerance: int | None
    sc: int | None
    sil_route_1h: int | None
    sil_capability: int | None


class Function(Figures):
    """One safety function."""

    function: str
    groups: list[Group]
    certificates: list[Certificate]
    claimed_pfd: float | None
    claimed_pfh: float | None
    claim_holds: bool | None


class Estimate(TypedDict):
    """An upper bound on a failure rate."""

    rate: float
    mtbf: float
    chi_squared: float
    service: float
    confidence: float
    failures: int
    assumptions: list[str]
    version: str


class _RepairExtras(TypedDict, total=False):
    """The keys that only some requests give."""

    peak_hazard: float | None
    error_bound: float | None
    at: list[float]
    density: list[float]
    hazard: list[float]
    simulation: dict[str, Any] | None
    paper: dict[str, Any] | None
    target: dict[str, float | None]
    candidates: list[dict[str, Any]]


class Repair(_RepairExtras):
    """A system with a fixed repair time. `channels` is None if no number meets the target."""

    channels: int | None
    mttff: float | None
    method: str | None
    unreliability: list[float]
    warnings: list[str]
    assumptions: list[str]
    version: str
    inputs: dict[str, Any]
