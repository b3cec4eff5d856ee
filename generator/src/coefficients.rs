//! All the exact coefficients of one set of limits.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::Settings;
use crate::engine::Summary;
use crate::exact::numbers::binomial_rows;
use crate::exact::replacement::{self, Expansion, Ratio};
use crate::exact::{self, staggered};
use crate::examples::{self, Example};
use crate::progress::Progress;
use crate::{parallel, sweep};

/// The order to which the `replacement` table runs.
pub(crate) const TABULATED_ORDER: usize = 10;
/// The ratios of the `replacement` table.
pub(crate) const TABULATED_RATIOS: RangeInclusive<usize> = 1..=30;

/// The coefficients within some [`Settings`], not yet checked.
///
/// Each part is computed when it is first asked for, so printing one table costs only that table.
/// A part is computed on rayon's pool, so ask for it outside any parallel loop.
pub struct Coefficients<'a> {
    pub(crate) settings: Settings,
    pub(crate) progress: &'a dyn Progress,
    pub(crate) synchronised: OnceLock<Vec<BigRational>>,
    pub(crate) staggered: OnceLock<Vec<Vec<BigRational>>>,
    pub(crate) combinations: OnceLock<Vec<Vec<BigInt>>>,
    pub(crate) enumerated: OnceLock<Vec<Vec<Summary>>>,
    pub(crate) expansions: OnceLock<Vec<Expansion>>,
    pub(crate) staggered_expansions: OnceLock<Vec<Vec<Expansion>>>,
    pub(crate) tabulated: OnceLock<Vec<Tabulated>>,
    pub(crate) examples: OnceLock<Vec<Example>>,
}

/// Rep(`tested`, `residual`, R) for each R of [`TABULATED_RATIOS`].
pub(crate) struct Tabulated {
    pub tested: usize,
    pub residual: usize,
    pub values: Vec<BigRational>,
}

impl<'a> Coefficients<'a> {
    /// Computes nothing yet.
    pub fn new(settings: Settings, progress: &'a dyn Progress) -> Self {
        Self {
            settings,
            progress,
            synchronised: OnceLock::new(),
            staggered: OnceLock::new(),
            combinations: OnceLock::new(),
            enumerated: OnceLock::new(),
            expansions: OnceLock::new(),
            staggered_expansions: OnceLock::new(),
            tabulated: OnceLock::new(),
            examples: OnceLock::new(),
        }
    }

    /// Sync(K), from K = 0.
    pub(crate) fn synchronised(&self) -> &[BigRational] {
        self.synchronised.get_or_init(|| {
            (0..=self.settings.max_channels())
                .map(exact::synchronised)
                .collect()
        })
    }

    /// St(L, K), from L = 1 and K = 0.
    pub(crate) fn staggered(&self) -> &[Vec<BigRational>] {
        self.staggered.get_or_init(|| {
            let channels = self.settings.max_channels();
            self.progress
                .begin("computing the staggered table", (channels as u64).pow(3));
            let done = |row: &Vec<_>| self.progress.advance(3 * (row.len() as u64 - 1).pow(2));
            staggered::rows(channels).inspect(done).collect()
        })
    }

    /// C(L, K), from L = 1 and K = 0.
    pub(crate) fn combinations(&self) -> &[Vec<BigInt>] {
        self.combinations.get_or_init(|| {
            binomial_rows()
                .skip(1)
                .take(self.settings.max_channels())
                .collect()
        })
    }

    /// The sweep's results, from L = 1 and K = 1.
    pub(crate) fn enumerated(&self) -> &[Vec<Summary>] {
        self.enumerated
            .get_or_init(|| sweep::enumerate_all(self.settings.exhaustive(), self.progress))
    }

    /// Synchronised replacement, by tested and then residual faults, both from 0.
    pub(crate) fn expansions(&self) -> &[Expansion] {
        self.expansions
            .get_or_init(|| replacement::synchronised_expansions(self.settings.max_order()))
    }

    /// The same for staggered tests, from L = 1.
    pub(crate) fn staggered_expansions(&self) -> &[Vec<Expansion>] {
        let last = self.settings.replacement_channels();
        self.staggered_expansions
            .get_or_init(|| (1..=last).map(replacement::staggered_expansions).collect())
    }

    /// The `replacement` table.
    pub(crate) fn tabulated(&self) -> &[Tabulated] {
        self.tabulated.get_or_init(|| {
            let tabulate = |Expansion { form, .. }: &Expansion| Tabulated {
                tested: form.tested,
                residual: form.residual,
                values: TABULATED_RATIOS
                    .map(|ratio| form.at(&Ratio::whole(ratio)))
                    .collect(),
            };
            let all = replacement::synchronised_expansions(self.tabulated_order());
            parallel::map(
                all.iter().filter(|expansion| expansion.form.is_mixed()),
                tabulate,
            )
        })
    }

    /// The `reference-pfd` table.
    pub(crate) fn examples(&self) -> &[Example] {
        self.examples.get_or_init(|| examples::all(self.settings))
    }

    pub(crate) fn tabulated_order(&self) -> usize {
        self.settings.max_order().min(TABULATED_ORDER)
    }
}
