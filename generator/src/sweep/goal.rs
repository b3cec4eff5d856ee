//! Which extreme a search looks for.

#[derive(Clone, Copy, Debug)]
pub enum Goal {
    Least,
    Greatest,
}

impl Goal {
    pub fn beats<T: PartialOrd>(self, one: &T, other: &T) -> bool {
        match self {
            Self::Least => one < other,
            Self::Greatest => one > other,
        }
    }

    pub fn better_of<T: PartialOrd>(self, one: T, other: T) -> T {
        if self.beats(&other, &one) { other } else { one }
    }
}
