//! Why no interval meets a target.

use crate::Result;
use crate::pfd::warnings::Obstacle;
use crate::pfd::{Inputs, measure_together};
use crate::units::{Share, Time};

/// The first part that makes up a good share of the result.
pub fn obstacle(inputs: &Inputs) -> Result<Obstacle> {
    const GOOD_SHARE: f64 = 0.4;
    let none = Some(Share::default());
    let without = [
        (
            Obstacle::Residual,
            Inputs {
                coverage: None,
                ..inputs.clone()
            },
        ),
        (
            Obstacle::Repair,
            Inputs {
                mttr: Some(Time::default()),
                mrt: None,
                ..inputs.clone()
            },
        ),
        (
            Obstacle::Duration,
            Inputs {
                test_duration: None,
                ..inputs.clone()
            },
        ),
        (
            Obstacle::CommonCause,
            Inputs {
                beta: none,
                beta_d: none,
                beta_r: none,
                inner_beta: none,
                ..inputs.clone()
            },
        ),
    ];
    let measure = |inputs: &Inputs| measure_together(&[inputs], inputs.high_demand);
    let whole = measure(inputs)?;
    for (part, inputs) in without {
        if measure(&inputs)? < (1.0 - GOOD_SHARE) * whole {
            return Ok(part);
        }
    }
    Ok(Obstacle::OwnRate)
}
