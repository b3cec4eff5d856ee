//! Numbers from 0 up, to about 75 bits. In plain `f64`, the hundreds of roundings of a high order
//! can all fall one way and pass 1e-14.

/// `head + tail`. The head has 26 bits, so the product of two heads is exact.
#[derive(Clone, Copy)]
pub struct Wide {
    head: f64,
    tail: f64,
}

const fn head_of(value: f64) -> f64 {
    f64::from_bits(value.to_bits() >> 27 << 27)
}

impl Wide {
    pub const ONE: Self = Self::new(1.0);

    pub const fn new(value: f64) -> Self {
        Self::sum(value, 0.0)
    }

    pub const fn whole(value: usize) -> Self {
        Self::new(value as f64)
    }

    /// `large + small`, with what rounding would lose kept in the tail.
    pub const fn sum(large: f64, small: f64) -> Self {
        let head = head_of(large + small);
        let tail = (large - head) + small;
        Self { head, tail }
    }

    pub const fn plus(self, other: Self) -> Self {
        let mut sum = if self.head < other.head {
            Self::sum(other.head, self.head)
        } else {
            Self::sum(self.head, other.head)
        };
        sum.tail += self.tail + other.tail;
        sum
    }

    pub const fn times(self, other: Self) -> Self {
        let rest = self.head * other.tail + self.tail * other.rounded();
        Self::sum(self.head * other.head, rest)
    }

    pub const fn over(self, other: Self) -> Self {
        let head = head_of(self.rounded() / other.rounded());
        let rest = (self.head - head * other.head) + (self.tail - head * other.tail);
        let tail = rest / other.rounded();
        Self { head, tail }
    }

    pub const fn rounded(self) -> f64 {
        self.head + self.tail
    }
}
