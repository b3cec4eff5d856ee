//! Which field of [`Inputs`] holds each input of the field table. Lists and Python's keywords are read
//! through this, so a new input needs one line here and none there.

use prooftab_coefficients::Voting;

use super::Inputs;
use crate::field::{Holds, Input, Value};
use crate::units::{Context, OnDetection, Phase, Phases, Share, Time};
use crate::{Error, Result};

/// A field that may hold a value.
trait Slot {
    fn get(&self) -> Option<Value>;
    /// The field table gives each input one kind of value, so no other kind comes.
    fn set(&mut self, value: Value);
}

macro_rules! optional_slots {
    ($($variant:ident($kind:ty)),*) => {$(
        impl Slot for Option<$kind> {
            fn get(&self) -> Option<Value> {
                self.clone().map(Value::$variant)
            }

            fn set(&mut self, value: Value) {
                if let Value::$variant(value) = value {
                    *self = Some(value);
                }
            }
        }
    )*};
}

optional_slots!(
    Text(String),
    Voting(Voting),
    Time(Time),
    Share(Share),
    OnDetection(OnDetection)
);

impl Slot for bool {
    fn get(&self) -> Option<Value> {
        self.then_some(Value::Answer(true))
    }

    fn set(&mut self, value: Value) {
        *self = value == Value::Answer(true);
    }
}

impl Slot for Vec<Phase> {
    fn get(&self) -> Option<Value> {
        (!self.is_empty()).then(|| Value::Phases(Phases(self.clone())))
    }

    fn set(&mut self, value: Value) {
        if let Value::Phases(Phases(phases)) = value {
            *self = phases;
        }
    }
}

macro_rules! settings {
    ($($input:ident => $field:ident,)*) => {
        impl Inputs {
            /// The optional inputs that have one field each, and one way to be given. The rates have
            /// several forms, and the qualification is a certificate's too.
            pub(crate) const SETTINGS: &[Input] = &[$(Input::$input,)*];

            #[cfg_attr(not(feature = "workbook"), expect(dead_code))]
            pub(crate) fn setting(&self, input: Input) -> Option<Value> {
                match input {
                    $(Input::$input => Slot::get(&self.$field),)*
                    _ => None,
                }
            }

            pub(crate) fn set(&mut self, input: Input, value: Value) {
                match input {
                    $(Input::$input => self.$field.set(value),)*
                    _ => {}
                }
            }
        }
    };
}

settings! {
    Beta => beta,
    Mttr => mttr,
    BetaD => beta_d,
    BetaR => beta_r,
    Coverage => coverage,
    Mission => mission,
    PartialInterval => partial_interval,
    PartialCoverage => partial_coverage,
    Staggered => staggered,
    FollowUp => follow_up,
    Phases => phases,
    Leg => leg,
    InnerVoting => inner_voting,
    InnerBeta => inner_beta,
    Mrt => mrt,
    TestDuration => test_duration,
    PartialTogether => partial_together,
    OnDetection => on_detection,
}

impl Inputs {
    /// Sets each of the settings that hold one value from the `text` for its name. It is public for
    /// the Python package alone.
    #[doc(hidden)]
    pub fn set_texts(&mut self, text: impl Fn(&str) -> Result<Option<String>>) -> Result<()> {
        let is_one_value = |it: &&Input| !matches!(it.holds(), Holds::Answer | Holds::Phases);
        for &input in Self::SETTINGS.iter().filter(is_one_value) {
            if let Some(text) = text(input.name())? {
                let value = input.read(&text, Context::default());
                self.set(input, value.map_err(|it| Error::about(input, it.message))?);
            }
        }
        Ok(())
    }
}
