//! Prints a page with Chromium, Chrome or Edge.

use crate::support::{files, interrupt};
use anyhow::{Context, Result, bail, ensure};
use std::ffi::OsString;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const BROWSERS: [&str; 7] = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
    "msedge",
];
/// Where installers put them on macOS and Windows, which is not on PATH: a setting that names a
/// folder (or none, for the root), and the paths below it.
const USUAL_PLACES: [(&[&str], &[&str]); 2] = [
    (
        &["", "HOME"],
        &[
            "Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            "Applications/Chromium.app/Contents/MacOS/Chromium",
            "Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
        ],
    ),
    (
        &["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"],
        &[
            "Google/Chrome/Application/chrome.exe",
            "Chromium/Application/chrome.exe",
            "Microsoft/Edge/Application/msedge.exe",
        ],
    ),
];
const FLAGS: [&str; 8] = [
    "--headless",
    "--no-pdf-header-footer",
    "--no-first-run",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--disable-background-networking",
    "--disable-component-update",
];
const PATIENCE: Duration = Duration::from_secs(120);
/// Chrome on macOS may write the PDF and never exit.
const PATIENCE_AFTER_PRINTING: Duration = Duration::from_secs(2);

pub struct Browser(PathBuf);

impl Browser {
    /// The browser that the user named, which must exist, or else one that is installed.
    pub fn find(named: Option<&Path>) -> Result<Option<Self>> {
        let found = match named {
            Some(name) => Some(
                which::which(name)
                    .with_context(|| format!("there is no browser at {}", name.display()))?,
            ),
            None => BROWSERS
                .iter()
                .find_map(|name| which::which(name).ok())
                .or_else(in_a_usual_place),
        };
        ensure!(
            found.is_none() || !lacks_chinese_font(),
            "no Traditional Chinese font is installed, so a PDF would lack that text; install one (Debian: fonts-noto-cjk)"
        );
        Ok(found.map(Self))
    }

    /// The page and the PDF pass through `folder`, since a browser that is a snap has its own /tmp.
    pub fn print(&self, page: &str, folder: &Path) -> Result<Vec<u8>> {
        let shared = files::private_folder_in(&std::path::absolute(folder)?, ".leftovers-print-")?;
        let [html, pdf] = ["page.html", "page.pdf"].map(|name| shared.path().join(name));
        let scratch = files::scratch_folder()?;
        let [log, profile] = ["log", "profile"].map(|name| scratch.path().join(name));
        files::write_scratch(&html, page.as_bytes())?;
        let flag = |name: &str, path: &Path| OsString::from_iter([name.as_ref(), path.as_os_str()]);
        let browser = self.0.display();
        let mut child = (Command::new(&self.0).args(FLAGS))
            .args(is_root().then_some("--no-sandbox"))
            .args([
                flag("--user-data-dir=", &profile),
                flag("--print-to-pdf=", &pdf),
            ])
            .arg(&html)
            // Chromium makes a socket there, and stops if the path is long.
            .env_remove("TMPDIR")
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(File::create(&log)?)
            .spawn()
            .with_context(|| format!("cannot run {browser}"))?;
        let finished = || {
            let is_whole = |bytes: &Vec<u8>| {
                bytes.starts_with(b"%PDF") && bytes.trim_ascii_end().ends_with(b"%%EOF")
            };
            files::read(&pdf).ok().filter(is_whole)
        };
        let mut deadline = Instant::now() + PATIENCE;
        while child.try_wait()?.is_none() {
            if interrupt::was_interrupted() || Instant::now() > deadline {
                child.kill()?;
            } else if finished().is_some() {
                deadline = deadline.min(Instant::now() + PATIENCE_AFTER_PRINTING);
            }
            std::thread::sleep(Duration::from_millis(20));
        }
        interrupt::check()?;
        if let Some(bytes) = finished() {
            return Ok(with_page_checksum(without_dates(bytes), page));
        }
        ensure!(
            Instant::now() <= deadline,
            "{browser} did not finish within {} s",
            PATIENCE.as_secs()
        );
        let log = String::from_utf8_lossy(&files::read(&log)?).into_owned();
        let reason = log
            .lines()
            .find(|line| line.contains("FATAL"))
            .or(log.lines().last());
        bail!(
            "{browser} wrote no PDF: {}",
            reason.unwrap_or("it gave no reason")
        )
    }
}

fn in_a_usual_place() -> Option<PathBuf> {
    let folder = |setting: &&str| {
        if setting.is_empty() {
            Some("/".into())
        } else {
            std::env::var_os(setting).map(PathBuf::from)
        }
    };
    let mut paths = USUAL_PLACES.into_iter().flat_map(|(settings, paths)| {
        settings
            .iter()
            .filter_map(folder)
            .flat_map(move |folder| paths.iter().map(move |path| folder.join(path)))
    });
    paths.find(|path| path.is_file())
}

/// Chromium does not start as root with its sandbox on.
fn is_root() -> bool {
    #[cfg(unix)]
    return nix::unistd::geteuid().is_root();
    #[cfg(not(unix))]
    false
}

fn lacks_chinese_font() -> bool {
    let fonts = Command::new("fc-list").arg(":lang=zh-tw").output();
    fonts.is_ok_and(|fonts| fonts.status.success() && fonts.stdout.is_empty())
}

/// Overwrites the time of printing in place, so that the same page gives the same bytes.
fn without_dates(mut pdf: Vec<u8>) -> Vec<u8> {
    const EPOCH: &[u8] = b"19800101000000";
    for key in [&b"/CreationDate (D:"[..], b"/ModDate (D:"] {
        let place = pdf.windows(key.len()).position(|window| window == key);
        if let Some(date) = place.and_then(|at| pdf[at + key.len()..].get_mut(..EPOCH.len())) {
            date.copy_from_slice(EPOCH);
        }
    }
    pdf
}

/// A PDF comment that names the page which was printed.
fn page_checksum_comment(page: &str) -> String {
    format!("%leftovers page {}\n", files::sha256(page.as_bytes()))
}

/// The mark goes just before the last `startxref`, where it moves nothing that an offset points to.
fn with_page_checksum(mut pdf: Vec<u8>, page: &str) -> Vec<u8> {
    const TRAILER_END: &[u8] = b"startxref";
    let place = pdf
        .windows(TRAILER_END.len())
        .rposition(|word| word == TRAILER_END);
    let place = place.unwrap_or(pdf.len());
    pdf.splice(place..place, page_checksum_comment(page).into_bytes());
    pdf
}

/// A program that has annotated it since has added to its end.
pub fn was_printed_from(pdf: &[u8], page: &str) -> bool {
    let mark = page_checksum_comment(page);
    pdf.windows(mark.len())
        .rev()
        .take(64)
        .any(|line| line == mark.as_bytes())
}
