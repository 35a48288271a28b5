//! Turns Ctrl-C into an error, so that the command ends in order and removes its temporary files.

use anyhow::{Result, bail};
use signal_hook::consts::signal;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

/// The signals that end a command.
pub static SIGNALS: LazyLock<Vec<i32>> = LazyLock::new(|| {
    Vec::from_iter(
        [signal::SIGINT, signal::SIGTERM]
            .into_iter()
            .chain(hangup()),
    )
});

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// SIGHUP, unless it is ignored. `nohup` has it ignored, and a handler would undo that.
// nix can read a signal's action only by replacing it.
#[cfg(unix)]
#[allow(unsafe_code)]
fn hangup() -> Option<i32> {
    use nix::libc;
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills in the local.
    let action = unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal::SIGHUP, std::ptr::null(), &mut action);
        action
    };
    (action.sa_sigaction != libc::SIG_IGN).then_some(signal::SIGHUP)
}

#[cfg(not(unix))]
fn hangup() -> Option<i32> {
    None
}

/// From here on a signal only makes [`check`] fail. Call it before making a temporary file.
pub fn catch_signals() -> Result<()> {
    for &signal in SIGNALS.iter() {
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
