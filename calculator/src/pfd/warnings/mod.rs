//! What a result is worth: `caveats` on its inputs, `provisos` on its schedule, and the English of
//! every warning in `kind`.

pub mod caveats;
mod kind;
pub mod provisos;

pub use self::kind::{Effect, Obstacle, Warning};
