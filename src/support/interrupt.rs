//! Turns Ctrl-C into an error, so that the command ends in order and removes its temporary files.

use anyhow::{Result, bail};
use signal_hook::consts::signal;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

#[cfg(unix)]
pub const SIGNALS: [i32; 3] = [signal::SIGINT, signal::SIGTERM, signal::SIGHUP];
#[cfg(not(unix))]
pub const SIGNALS: [i32; 2] = [signal::SIGINT, signal::SIGTERM];

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From here on a signal only makes [`check`] fail. Call it before making a temporary file.
pub fn catch_signals() -> Result<()> {
    for signal in SIGNALS {
        signal_hook::flag::register(signal, Arc::clone(&INTERRUPTED))?;
    }
    // With a handler, a write past `ulimit -f` fails like one to a full disk and kills nothing.
    #[cfg(unix)]
    signal_hook::flag::register(signal::SIGXFSZ, Arc::default())?;
    Ok(())
}

pub fn was_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

pub fn check() -> Result<()> {
    if was_interrupted() {
        bail!("interrupted");
    }
    Ok(())
}
