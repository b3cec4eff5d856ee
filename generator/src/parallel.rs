//! A parallel loop on rayon's current pool.
//!
//! Rayon's own iterators are compiled anew for each closure, which would be a third of this
//! library's build.

use std::sync::OnceLock;

use rayon::prelude::*;

/// The result of `work` for each of `items`, in order. Each should take a microsecond or more.
pub fn map<T: Copy + Sync, U: Send + Sync>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let items: Vec<(T, OnceLock<U>)> = items
        .into_iter()
        .map(|item| (item, OnceLock::new()))
        .collect();
    each(items.len(), &|index| {
        let (item, result) = &items[index];
        drop(result.set(work(*item)));
    });
    items
        .into_iter()
        .filter_map(|(_, result)| result.into_inner())
        .collect()
}

fn each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count)
        .into_par_iter()
        .with_max_len(count.div_ceil(64).max(1))
        .for_each(work);
}
