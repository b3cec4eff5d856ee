//! Arithmetic that a `const fn` cannot take from `core` in Rust 1.83. None of it can panic.

/// The most channels that are integrated.
pub const MOST_CHANNELS: usize = 16;
/// The most tests that are integrated. Tests at the same moment count as one.
pub const MOST_TESTS: u32 = 100_000;

/// One number for each channel, or for each count of channels from 0. Past its end it holds 0.
#[derive(Clone, Copy)]
pub struct Row([f64; MOST_CHANNELS + 1]);

impl Row {
    pub const ZEROS: Self = Self([0.0; MOST_CHANNELS + 1]);

    /// The coefficients of the polynomial 1.
    pub const ONE: Self = {
        let mut row = Self::ZEROS;
        row.set(0, 1.0);
        row
    };

    #[inline]
    pub const fn get(&self, index: usize) -> f64 {
        if index <= MOST_CHANNELS {
            self.0[index]
        } else {
            0.0
        }
    }

    #[inline]
    pub const fn set(&mut self, index: usize, value: f64) {
        if index <= MOST_CHANNELS {
            self.0[index] = value;
        }
    }

    #[inline]
    pub const fn add(&mut self, index: usize, term: f64) {
        if index <= MOST_CHANNELS {
            self.0[index] += term;
        }
    }

    /// Multiplies a polynomial by `constant + slope · x`, and keeps the powers up to `degree`.
    pub const fn multiply(&mut self, constant: f64, slope: f64, mut degree: usize) {
        while degree > 0 {
            self.set(
                degree,
                constant * self.get(degree) + slope * self.get(degree - 1),
            );
            degree -= 1;
        }
        self.set(0, constant * self.get(0));
    }

    /// Puts `value` among the first `count` numbers, which rise.
    pub const fn insert(&mut self, value: f64, mut count: usize) {
        while count > 0 && self.get(count - 1) > value {
            self.set(count, self.get(count - 1));
            count -= 1;
        }
        self.set(count, value);
    }
}

/// From 2^52 up, every `f64` is whole.
pub const fn fraction(value: f64) -> f64 {
    if value < 1e16 {
        value - value as u64 as f64
    } else {
        0.0
    }
}

pub const fn power(base: f64, mut exponent: usize) -> f64 {
    let mut product = 1.0;
    while exponent > 0 {
        product *= base;
        exponent -= 1;
    }
    product
}

pub const fn or(value: Option<f64>, otherwise: f64) -> f64 {
    match value {
        Some(value) => value,
        None => otherwise,
    }
}

pub const fn min(a: f64, b: f64) -> f64 {
    if a < b {
        a
    } else {
        b
    }
}

pub const fn max(a: f64, b: f64) -> f64 {
    if a > b {
        a
    } else {
        b
    }
}

/// `time` modulo `period`, exactly. Both must be finite, and `period` above 0.
pub const fn remainder(mut time: f64, period: f64) -> f64 {
    let mut multiple = period;
    while multiple <= time / 2.0 {
        multiple *= 2.0;
    }
    while multiple >= period {
        if time >= multiple {
            time -= multiple;
        }
        multiple /= 2.0;
    }
    time
}
