//! Work shared out over the cores, one item at a time.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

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
    map_on(threads(), items, work)
}

fn map_on<T: Sync, R: Send>(threads: usize, items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let worker = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let results = indices.map_while(|index| Some((index, work(items.get(index)?))));
        results.collect::<Vec<_>>()
    };
    let mut results = thread::scope(|scope| {
        // If the system has no thread to give, the others do its share.
        let start = |_| thread::Builder::new().spawn_scoped(scope, worker).ok();
        let helpers: Vec<_> = (1..threads.min(items.len())).filter_map(start).collect();
        let mut results = worker();
        for helper in helpers {
            results.extend(helper.join().expect("a worker has panicked"));
        }
        results
    });
    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// The error is that of the first item that has one, whatever the threads do.
pub fn try_map<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> anyhow::Result<R> + Sync,
) -> anyhow::Result<Vec<R>> {
    try_map_on(threads(), items, work)
}

pub fn try_map_on<T: Sync, R: Send>(
    threads: usize,
    items: &[T],
    work: impl Fn(&T) -> anyhow::Result<R> + Sync,
) -> anyhow::Result<Vec<R>> {
    map_on(threads, items, work).into_iter().collect()
}
