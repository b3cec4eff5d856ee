//! The lowest of a function's band, its route 1H limit and its systematic capability.

use itertools::Itertools;

use crate::function::Function;
use crate::pfd::allowed;

pub struct HighestSil {
    /// Such as `SIL 2` or `at most SIL 3`.
    pub level: String,
    /// What sets it, and what was not assessed.
    pub reason: String,
}

impl HighestSil {
    pub fn of(function: &Function) -> Self {
        let parts = function.groups.iter().flat_map(|group| &group.devices);
        let certified = function.certificates.iter().map(|it| it.limits);
        let devices = parts.map(|it| it.inputs.limits()).chain(certified);
        let route = devices
            .clone()
            .filter_map(|it| it.sil_route_1h.or(it.as_type_a));
        let capability = devices.filter_map(|it| it.sil_capability);
        let band = Some(function.totals.sil);
        // Each one's name, the lowest that any device states, and its value if all state it.
        let limits = [
            ("band", band, band),
            ("route 1H", route.min(), function.limits.sil_route_1h),
            (
                "systematic capability",
                capability.min(),
                function.limits.sil_capability,
            ),
        ];
        let lowest = limits.iter().filter_map(|(_, stated, _)| *stated).min();
        let setting = limits.iter().filter(|(_, stated, _)| *stated == lowest);
        let setting = setting.map(|(name, ..)| name).join(" and ");
        let open = limits.iter().filter(|(.., whole)| whole.is_none());
        let open = open.map(|(name, ..)| name).join(" and ");
        let sil = lowest.unwrap_or_default();
        let level = match (sil, open.is_empty()) {
            (0, _) => allowed(sil),
            (_, true) => format!("achieved SIL {sil}"),
            (_, false) => format!("at most SIL {sil}"),
        };
        let mut reason = format!("Limited by {setting}.");
        if !open.is_empty() {
            reason += &format!(" Not assessed for every device: {open}.");
        }
        Self { level, reason }
    }
}
