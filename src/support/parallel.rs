//! Work shared out over the cores, one item at a time.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

pub fn threads() -> usize {
    let setting = std::env::var("LEFTOVERS_THREADS").ok();
    let wanted = setting.and_then(|count| count.parse().ok());
    (wanted.or_else(|| thread::available_parallelism().ok())).map_or(1, NonZero::get)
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
