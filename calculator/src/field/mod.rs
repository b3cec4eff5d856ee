//! The one table of inputs: each one's name, its other headers, its kind of value, and whether a
//! default may fill it. It knows nothing of cells.

mod value;

use std::fmt;

pub(crate) use self::value::Value;
use crate::spelling::{Bound, Unit};

/// What an input's cells hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Holds {
    /// Free text.
    Name,
    Voting,
    /// Yes or no.
    Answer,
    /// Low, high or continuous demand.
    Mode,
    DeviceType,
    Capability,
    OnDetection,
    /// A whole number.
    Count,
    Rate,
    Time,
    Phases,
    Share,
    /// A target, whose bare numbers have this unit.
    Target(Option<Unit>),
}

/// What an input is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// A whole function.
    Function,
    /// The subsystem that a device is in.
    Subsystem,
    /// It names a device.
    Label,
    /// It is one of a device's figures.
    Device,
    /// It says something of a device, but a row is no device by it alone.
    Trait,
    /// A point of a rate curve, which is no part of a list.
    Curve,
}

/// What a blank cell means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Blank {
    /// It may mean "as above", so no default fills it.
    Unknown,
    /// A default fills it.
    Filled,
}

struct Properties {
    name: &'static str,
    holds: Holds,
    scope: Scope,
    blank: Blank,
    /// The bound that errs on the safe side, and so counts as its number.
    safe_bound: Option<Bound>,
    /// Its other names, with commas between them.
    also: &'static str,
}

macro_rules! inputs {
    ($($input:ident $name:literal $holds:expr, $scope:ident, $blank:ident, $bound:expr, $also:literal;)*) => {
        /// A column of a list, which is also a flag of `pfd` if it is about one group.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Input {
            $($input,)*
        }

        impl Input {
            pub const ALL: &[Self] = &[$(Self::$input,)*];
        }

        static PROPERTIES: &[Properties] = {
            use Holds::*;
            &[$(Properties {
                name: $name,
                holds: $holds,
                scope: Scope::$scope,
                blank: Blank::$blank,
                safe_bound: $bound,
                also: $also,
            },)*]
        };
    };
}

const EXACT: Option<Bound> = None;
const AT_MOST: Option<Bound> = Some(Bound::AtMost);
const AT_LEAST: Option<Bound> = Some(Bound::AtLeast);

inputs! {
    Function        "function"         Name,   Function,  Unknown, EXACT,
        "sif, sif no, sif n, sif nr, sif number, sif id, sif tag, safety function no, safety \
         function number, safety function id";
    // The function's name, unless another column gives that.
    FunctionTitle   "safety-function"  Name,   Function,  Unknown, EXACT,
        "sif name, safety function name, safety instrumented function";
    Item            "item"             Name,   Function,  Unknown, EXACT, "";
    Target          "target"           Target(None), Function, Unknown, EXACT,
        "plr, required pl, pl required, target pl, pl target, required performance level";
    TargetSil       "target-sil"       Target(Some(Unit::Sil)), Function, Unknown, EXACT,
        "required sil, sil target, sil required";
    TargetRrf       "target-rrf"       Target(Some(Unit::Rrf)), Function, Unknown, EXACT,
        "required rrf, rrf target, rrf required, target risk reduction, required risk reduction";
    TargetPfd       "target-pfd"       Target(None), Function, Unknown, EXACT,
        "required pfd, pfd target, pfd required, target pfdavg, required pfdavg, pfdavg target";
    TargetPfh       "target-pfh"       Target(Some(Unit::PER_HOUR)), Function, Unknown, EXACT,
        "required pfh, pfh target, pfh required";
    DemandMode      "demand-mode"      Mode,   Function,  Unknown, EXACT, "mode of operation";
    HighDemand      "high-demand"      Answer, Function,  Unknown, EXACT, "";
    TotalPfd        "total-pfd"        Share,  Function,  Unknown, AT_MOST,
        "total pfdavg, pfd total, pfdavg total, total achieved pfd, total achieved pfdavg, \
         achieved pfd, achieved pfdavg, pfd achieved, pfdavg achieved, overall pfd, overall \
         pfdavg";
    TotalPfh        "total-pfh"        Rate,   Function,  Unknown, AT_MOST,
        "pfh total, total achieved pfh, achieved pfh, pfh achieved, overall pfh";

    Subsystem       "subsystem"        Name,   Subsystem, Unknown, EXACT, "";
    // A device takes its name from the first of these that its row fills.
    Group           "group"            Name,   Label,     Unknown, EXACT, "";
    Name            "name"             Name,   Label,     Unknown, EXACT, "";
    Tag             "tag"              Name,   Label,     Unknown, EXACT, "tags, tag no, tag nos, tag number, tag numbers";
    Device          "device"           Name,   Label,     Unknown, EXACT, "component, instrument";
    Model           "model"            Name,   Label,     Unknown, EXACT, "make, manufacturer";

    Voting          "voting"           Voting, Device,    Unknown, EXACT,
        "architecture, configuration, moon, voting architecture, voting configuration";
    Leg             "leg"              Name,   Trait,     Unknown, EXACT, "";
    InnerVoting     "inner-voting"     Voting, Device,    Unknown, EXACT, "";
    InnerBeta       "inner-beta"       Share,  Device,    Filled,  AT_MOST, "";
    Quantity        "quantity"         Count,  Device,    Unknown, EXACT, "qty, no of devices, number of devices";
    LambdaDu        "lambda-du"        Rate,   Device,    Unknown, AT_MOST,
        "du, dangerous undetected, dangerous undetected rate, dangerous undetected failure rate";
    LambdaDd        "lambda-dd"        Rate,   Device,    Unknown, AT_MOST,
        "dd, dangerous detected, dangerous detected rate, dangerous detected failure rate";
    LambdaD         "lambda-d"         Rate,   Device,    Unknown, AT_MOST, "";
    Mttfd           "mttfd"            Time,   Device,    Unknown, AT_LEAST, "";
    Dc              "dc"               Share,  Device,    Unknown, AT_LEAST, "diagnostic coverage";
    LambdaS         "lambda-s"         Rate,   Device,    Unknown, EXACT, "safe failure rate";
    LambdaSd        "lambda-sd"        Rate,   Device,    Unknown, EXACT, "sd, safe detected";
    LambdaSu        "lambda-su"        Rate,   Device,    Unknown, EXACT, "su, safe undetected";
    Interval        "interval"         Time,   Device,    Unknown, AT_MOST, "proof test interval, test interval, ti, t1, pti";
    Coverage        "coverage"         Share,  Device,    Filled,  AT_LEAST, "proof test coverage, ptc, cpt";
    Mission         "mission"          Time,   Device,    Filled,  AT_MOST, "mission time, lifetime, useful life, useful lifetime";
    Mttr            "mttr"             Time,   Device,    Filled,  AT_MOST,
        "mean time to repair, mean time to restoration, mean time to restore";
    Mrt             "mrt"              Time,   Device,    Filled,  AT_MOST, "mean repair time";
    TestDuration    "test-duration"    Time,   Device,    Filled,  AT_MOST, "proof test duration";
    Beta            "beta"             Share,  Device,    Filled,  AT_MOST, "beta factor";
    BetaD           "beta-d"           Share,  Device,    Filled,  AT_MOST, "beta d factor";
    BetaR           "beta-r"           Share,  Device,    Filled,  AT_MOST, "";
    PartialInterval "partial-interval" Time,   Device,    Unknown, AT_MOST,
        "pst interval, pvst interval, partial test interval, partial stroke interval, partial \
         stroke test interval";
    PartialCoverage "partial-coverage" Share,  Device,    Unknown, AT_LEAST,
        "pst coverage, pvst coverage, partial test coverage, partial stroke coverage, partial \
         stroke test coverage";
    PartialTogether "partial-together" Answer, Device,    Unknown, EXACT, "";
    Staggered       "staggered"        Answer, Device,    Unknown, EXACT, "";
    FollowUp        "follow-up"        Answer, Device,    Unknown, EXACT, "";
    Phases          "phases"           Phases, Device,    Unknown, EXACT, "";
    Pfd             "pfd"              Share,  Device,    Unknown, AT_MOST, "pfdavg, pfd average";
    Pfh             "pfh"              Rate,   Device,    Unknown, AT_MOST, "pfhd, pfhavg, pfh average";
    OnDetection     "on-detection"     OnDetection, Trait,     Filled,  EXACT, "";
    Type            "type"             DeviceType, Trait,     Unknown, EXACT, "";
    Sff             "sff"              Share,  Trait,     Unknown, AT_LEAST, "safe failure fraction";
    Sc              "sc"               Capability, Trait,     Unknown, AT_LEAST, "systematic capability";

    CurveTime       "time"             Time,   Curve,     Unknown, EXACT, "age";
    CurveRate       "rate"             Rate,   Curve,     Unknown, EXACT, "failure rate, lambda";
}

impl Input {
    /// Those that give a device's undetected rate.
    pub const DANGEROUS_RATES: [Self; 3] = [Self::LambdaDu, Self::LambdaD, Self::Mttfd];
    /// Those that give a certificate's figure.
    pub const CERTIFIED: [Self; 2] = [Self::Pfd, Self::Pfh];
    /// Those that give a function's name.
    pub const FUNCTION_NAMES: [Self; 3] = [Self::Function, Self::FunctionTitle, Self::Item];

    fn properties(self) -> &'static Properties {
        &PROPERTIES[self as usize]
    }

    /// The input that has this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|input| input.name() == name)
    }

    /// Our name for its column and its flag.
    pub fn name(self) -> &'static str {
        self.properties().name
    }

    /// That and its other usual names.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let others = self
            .properties()
            .also
            .split(", ")
            .filter(|name| !name.is_empty());
        [self.name()].into_iter().chain(others)
    }

    pub fn holds(self) -> Holds {
        self.properties().holds
    }

    pub fn scope(self) -> Scope {
        self.properties().scope
    }

    pub fn safe_bound(self) -> Option<Bound> {
        self.properties().safe_bound
    }

    /// Whether a default fills its blank cells too, and not only an absent column.
    pub fn default_fills_blanks(self) -> bool {
        self.properties().blank == Blank::Filled
    }

    /// Whether a dash or `n/a` is a blank. It is not where a blank is the best case, as the dash
    /// may be a ditto.
    pub fn dash_is_blank(self) -> bool {
        !matches!(
            self,
            Self::Function | Self::Item | Self::Coverage | Self::Mttr | Self::Dc
        )
    }

    /// Whether one table may have several columns of it.
    pub fn may_repeat(self) -> bool {
        self.scope() == Scope::Label || self.is_target()
    }

    /// Whether its name beside a number is more likely prose, as in `Type 2` or `Group 3`.
    pub fn is_a_common_word(self) -> bool {
        self.holds() == Holds::Name || matches!(self, Self::Type | Self::Sc)
    }

    pub fn is_target(self) -> bool {
        matches!(self.holds(), Holds::Target(_))
    }

    /// Whether it gives a rate or a certified figure, without which there is no device.
    pub fn makes_a_device(self) -> bool {
        Self::DANGEROUS_RATES.contains(&self) || Self::CERTIFIED.contains(&self)
    }

    /// Whether `other` gives the same thing, perhaps in another form.
    pub fn is_given_by(self, other: Self) -> bool {
        match self {
            _ if self == other => true,
            Self::Function => Self::FUNCTION_NAMES.contains(&other),
            Self::LambdaDu | Self::LambdaDd => matches!(other, Self::LambdaD | Self::Mttfd),
            Self::LambdaS => matches!(other, Self::LambdaSd | Self::LambdaSu),
            _ => self.is_target() && other.is_target(),
        }
    }
}

impl Scope {
    pub fn is_of_a_device(self) -> bool {
        matches!(self, Self::Label | Self::Device | Self::Trait)
    }
}

impl Holds {
    /// Whether its cells are numbers, which may have a unit.
    pub fn is_quantity(self) -> bool {
        use Holds::*;
        matches!(self, Count | Rate | Time | Phases | Share | Target(_))
    }

    /// How a bare number is read when its column has no unit.
    pub fn bare_unit(self) -> &'static str {
        match self {
            Self::Rate | Self::Target(Some(Unit::PerHours(_))) => "per hour",
            Self::Time => "hours",
            Self::Share | Self::Phases => "0 to 1",
            _ => "",
        }
    }

    /// What to write in place of an unknown unit.
    pub fn unit_advice(self) -> &'static str {
        match self {
            Self::Rate | Self::Target(Some(Unit::PerHours(_))) => {
                "write, for example, FIT, 1/h or 1/y"
            }
            Self::Time => "write, for example, h, months or years",
            Self::Share | Self::Phases => "write %, or no unit",
            _ => "remove it",
        }
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl From<Input> for &'static str {
    fn from(input: Input) -> Self {
        input.name()
    }
}
