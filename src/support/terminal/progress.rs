//! Shows progress as a counter on a terminal, and as one plain line anywhere else.

use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

const CLEAR_LINE: &str = "\r\x1b[K";

pub struct Progress {
    task: String,
    done: AtomicUsize,
    steps: usize,
    is_shown: bool,
}

impl Progress {
    pub fn new(task: &str, steps: usize) -> Self {
        let is_shown = std::io::stderr().is_terminal()
            && anstream::stderr().current_choice() == anstream::ColorChoice::AlwaysAnsi;
        if !is_shown {
            crate::support::terminal::note(format_args!("{task}…"));
        }
        Self {
            task: task.into(),
            done: AtomicUsize::new(0),
            steps,
            is_shown,
        }
    }

    pub fn advance(&self) {
        let done = self.done.fetch_add(1, Ordering::Relaxed) + 1;
        self.show(&format!("{} {done}/{}", self.task, self.steps));
    }

    fn show(&self, text: &str) {
        if self.is_shown {
            let _ = std::io::stderr().write_all(format!("{CLEAR_LINE}{text}").as_bytes());
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.show("");
    }
}
