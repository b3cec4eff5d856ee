//! A value of any input, read as its kind asks.

use prooftab_coefficients::Voting;

use super::{Holds, Input};
use crate::spelling::{self, Unit};
use crate::units::{
    self, Capability, Context, Count, DeviceType, OnDetection, Phases, Rates, Share, Target, Time,
    Typed,
};
use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Text(String),
    Voting(Voting),
    /// Yes or no. For a demand mode, whether it is high.
    Answer(bool),
    Count(Count),
    Rates(Rates),
    Time(Time),
    Phases(Phases),
    Share(Share),
    Target(Target),
    DeviceType(DeviceType),
    Capability(Capability),
    OnDetection(OnDetection),
}

impl Input {
    /// How its text is read, where a bare number has this `unit`.
    pub fn context(self, unit: Option<Unit>) -> Context {
        let implied = match self.holds() {
            Holds::Target(implied) => implied,
            _ => None,
        };
        Context {
            unit: unit.or(implied),
            safe_bound: self.safe_bound(),
            takes_bare_percent: self == Self::Sff,
            is_a_period: matches!(self, Self::Interval | Self::PartialInterval | Self::Mission),
        }
    }

    /// The value that `text` gives it.
    pub(crate) fn read(self, text: &str, context: Context) -> Result<Value> {
        let refusal = |cause: &str| Error::new(format!("`{text}` is {cause}"));
        match self.holds() {
            Holds::Name => Ok(Value::Text(text.to_owned())),
            Holds::Voting => units::voting(text).map(Value::Voting),
            Holds::Answer => spelling::answer(text)
                .map(Value::Answer)
                .ok_or_else(|| refusal("neither yes nor no: write one of those")),
            Holds::Mode => spelling::is_high_demand(text)
                .map(Value::Answer)
                .ok_or_else(|| refusal("not a demand mode: write low, high or continuous")),
            Holds::DeviceType => DeviceType::read(text, context).map(Value::DeviceType),
            Holds::Capability => Capability::read(text, context).map(Value::Capability),
            Holds::OnDetection => OnDetection::read(text, context).map(Value::OnDetection),
            Holds::Count => Count::read(text, context).map(Value::Count),
            Holds::Rate => Rates::read(text, context).map(Value::Rates),
            Holds::Time => Time::read(text, context).map(Value::Time),
            Holds::Phases => Phases::read(text, context).map(Value::Phases),
            Holds::Share => Share::read(text, context).map(Value::Share),
            Holds::Target(_) => Target::read(text, context).map(Value::Target),
        }
    }

    /// The same, if it is one. A bare number has this `unit`.
    pub(crate) fn value_of(self, text: &str, unit: Option<Unit>) -> Option<Value> {
        self.read(text, self.context(unit)).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_bound_on_the_safe_side_counts() {
        let read = |input: Input, text| Share::read(text, input.context(None)).map(Share::get).ok();
        assert_eq!(
            [read(Input::Pfd, "< 3e-5"), read(Input::Pfd, "> 3e-5")],
            [Some(3e-5), None]
        );
        assert_eq!(
            [
                read(Input::Coverage, "≥ 90%"),
                read(Input::Coverage, "≤ 90%")
            ],
            [Some(0.9), None]
        );
    }

    #[test]
    fn a_values_own_unit_wins_over_its_columns() {
        let months = Input::Interval.context(Some(Unit::Hours(730.0)));
        assert_eq!(
            ["12", "2 y", "8:00"].map(|text| Time::read(text, months).unwrap().get()),
            [8760.0, 17520.0, 8.0]
        );
    }
}
