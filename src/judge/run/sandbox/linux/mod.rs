//! Puts a new process into the sandbox, between its fork and its exec.

mod limits;
mod system_calls;

use crate::judge::run::job::{Job, Rules};
use anyhow::{Context, Result, ensure};
use landlock::{
    ABI, Access, AccessFs, PathFd, Ruleset, RulesetAttr, RulesetCreated, RulesetCreatedAttr,
    RulesetStatus, make_bitflags, path_beneath_rules,
};
use nix::errno::Errno;
use nix::libc;
use nix::sys::resource::{Resource, getrlimit};
use std::ffi::OsStr;
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};

/// Later versions add only what the filter of system calls stops on every kernel.
const LANDLOCK_VERSION: ABI = ABI::V2;
/// What runtimes read to learn of the machine. The rest of /proc shows other processes.
const MACHINE_FILES: [&str; 10] = [
    "/dev/zero",
    "/dev/random",
    "/dev/urandom",
    "/proc/cpuinfo",
    "/proc/meminfo",
    "/proc/stat",
    "/proc/cgroups",
    "/proc/sys/vm",
    "/sys/devices/system/cpu",
    "/sys/kernel/mm",
];

/// Both parts bind only the thread that asks for them, so they are tried on one that then ends.
pub fn why_unavailable() -> Option<&'static str> {
    let trial = || {
        if empty_ruleset().and_then(restrict_files).is_err() {
            let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
            Some(if status.contains("Seccomp:\t2") {
                "a filter on system calls, as in some containers, blocks Landlock, or this kernel has none"
            } else {
                "this kernel offers no Landlock, which came with Linux 5.13 and must be turned on"
            })
        } else if system_calls::restrict_to_known_calls().is_err() {
            Some("this kernel offers no seccomp filter")
        } else {
            None
        }
    };
    let found = std::thread::Builder::new()
        .spawn(trial)
        .map(|thread| thread.join());
    match found {
        Ok(Ok(reason)) => reason,
        _ => Some("it could not be tried on a new thread"),
    }
}

/// Returns open files, which the caller must hold until the command has ended.
// Only `pre_exec` runs code in the new process, whose id the rules need.
#[allow(unsafe_code)]
pub fn confine(command: &mut Command, job: &Job, rules: &Rules) -> Result<Vec<PathFd>> {
    static IS_FILTERED: AtomicBool = AtomicBool::new(false);
    if !IS_FILTERED.load(Ordering::Relaxed) {
        system_calls::restrict_to_known_calls()?;
        IS_FILTERED.store(true, Ordering::Relaxed);
    }
    let held = hold_open(rules)?;
    let mut ruleset = Some(file_rules(job, rules).context("cannot set up the sandbox")?);
    let limits = limits::KernelLimits::new(job, rules);
    let mut enter = move || -> Result<()> {
        let ruleset = ruleset.take().context("the command was started twice")?;
        let own_facts = path_beneath_rules(["/proc/self"], AccessFs::from_read(LANDLOCK_VERSION));
        restrict_files(ruleset.add_rules(own_facts)?)?;
        limits.apply()?;
        drop_inherited_rights()?;
        system_calls::restrict_to_own_process()
    };
    // SAFETY: the supervisor has only one thread when it forks, so the child may allocate.
    unsafe { command.pre_exec(move || enter().map_err(std::io::Error::other)) };
    Ok(held)
}

/// A rule is tied to an inode. On 9p, as for Windows drives under WSL 2, a file gets a new inode once
/// nobody holds it.
fn hold_open(rules: &Rules) -> Result<Vec<PathFd>> {
    let most = getrlimit(Resource::RLIMIT_NOFILE)?.0 as usize / 2;
    // The last are the likeliest to lie on such a drive: the files beside a source.
    Ok(rules
        .readable
        .iter()
        .rev()
        .flat_map(PathFd::new)
        .take(most)
        .collect())
}

fn empty_ruleset() -> Result<RulesetCreated> {
    Ok(Ruleset::default()
        .handle_access(AccessFs::from_all(LANDLOCK_VERSION))?
        .create()?)
}

fn restrict_files(ruleset: RulesetCreated) -> Result<()> {
    let status = ruleset.restrict_self()?.ruleset;
    ensure!(
        status != RulesetStatus::NotEnforced,
        "Landlock is not enforced"
    );
    Ok(())
}

/// A program may open its input and output again, as /dev/stdin and /dev/stdout.
fn file_rules(job: &Job, rules: &Rules) -> Result<RulesetCreated> {
    let read = AccessFs::from_read(LANDLOCK_VERSION);
    let write =
        make_bitflags!(AccessFs::{WriteFile | MakeReg | MakeDir | RemoveFile | RemoveDir | Refer});
    let writable = [&job.folder, &job.output, OsStr::new("/dev/null")];
    Ok(empty_ruleset()?
        .add_rules(path_beneath_rules(MACHINE_FILES, read))?
        .add_rules(path_beneath_rules(
            rules.readable.iter().chain([&job.input]),
            read,
        ))?
        .add_rules(path_beneath_rules(
            rules.lists_folders.then_some("/"),
            AccessFs::ReadDir,
        ))?
        .add_rules(path_beneath_rules(writable, read | write))?)
}

/// Gives up root's capabilities, and the files that the user's shell has left open.
// Neither the standard library nor nix has these two calls.
#[allow(unsafe_code)]
fn drop_inherited_rights() -> Result<()> {
    const CAPABILITY_VERSION_3: u32 = 0x2008_0522;
    let this_thread = [CAPABILITY_VERSION_3, 0];
    let no_capabilities = [0u32; 6];
    // SAFETY: the arrays have the layouts of capset's header and data, and close_range takes no pointer.
    unsafe {
        Errno::result(libc::syscall(
            libc::SYS_capset,
            &this_thread,
            &no_capabilities,
        ))?;
        Errno::result(libc::syscall(
            libc::SYS_close_range,
            3,
            u32::MAX,
            libc::CLOSE_RANGE_CLOEXEC,
        ))?;
    }
    Ok(())
}
