//! Work shared out over the cores, one item at a time.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

/// The second is the setting's first name, which scripts may still use.
const SETTINGS: [&str; 2] = ["LEFTOVERS_THREADS", "RAYON_NUM_THREADS"];

pub fn threads() -> usize {
    let setting = |name: &&str| {
        std::env::var(name)
            .ok()?
            .parse()
            .ok()
            .filter(|&count| count > 0)
    };
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    SETTINGS.iter().find_map(setting).unwrap_or_else(cores)
}

/// Items are started in order, and the results keep that order.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let results: Vec<Mutex<Option<R>>> = items.iter().map(|_| Mutex::new(None)).collect();
    for_each_index(items.len(), &|index| {
        let result = work(&items[index]);
        *results[index]
            .lock()
            .unwrap_or_else(PoisonError::into_inner) = Some(result);
    });
    results
        .into_iter()
        .filter_map(|result| result.into_inner().ok()?)
        .collect()
}

/// The error is that of the first item that has one, whatever the threads do.
pub fn try_map<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> anyhow::Result<R> + Sync,
) -> anyhow::Result<Vec<R>> {
    map(items, work).into_iter().collect()
}

/// Not generic, so that the code for threads is compiled once.
fn for_each_index(count: usize, work: &(dyn Fn(usize) + Sync)) {
    let next = AtomicUsize::new(0);
    let worker = || {
        std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&index| index < count)
            .for_each(work)
    };
    std::thread::scope(|scope| {
        for _ in 1..threads().min(count) {
            // If the system has no thread to give, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
}
