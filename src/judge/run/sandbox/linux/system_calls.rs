//! The seccomp filters: the system calls that a confined program may make. Any other fails with ENOSYS,
//! as on an older kernel, so a library that tries a new call falls back on the old one.

use anyhow::Result;
use nix::libc::*;
use seccompiler::SeccompCmpOp::{self, Eq, MaskedEq, Ne};
use seccompiler::{
    BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCondition, SeccompFilter, SeccompRule,
};
use std::collections::BTreeMap;

/// These touch only the program's own memory and processes, or files that Landlock guards. Among those
/// left out are `socket`, `chmod`, `truncate`, `symlink` and `setsid`.
#[rustfmt::skip]
const HARMLESS: &[c_long] = &[
    // Files
    SYS_read, SYS_write, SYS_readv, SYS_writev, SYS_pread64, SYS_pwrite64, SYS_preadv, SYS_pwritev,
    SYS_close, SYS_close_range, SYS_lseek, SYS_dup, SYS_dup3, SYS_pipe2, SYS_fstat, SYS_newfstatat,
    SYS_statx, SYS_statfs, SYS_fstatfs, SYS_faccessat, SYS_faccessat2, SYS_readlinkat,
    SYS_getdents64, SYS_getcwd, SYS_chdir, SYS_fchdir, SYS_unlinkat, SYS_renameat2, SYS_linkat,
    SYS_ftruncate, SYS_fsync, SYS_fdatasync, SYS_flock, SYS_splice, SYS_copy_file_range, SYS_ppoll,
    SYS_pselect6, SYS_eventfd2, SYS_epoll_create1, SYS_epoll_ctl, SYS_epoll_pwait, SYS_sendto,
    SYS_recvfrom, SYS_shutdown,
    // Memory
    SYS_brk, SYS_mmap, SYS_munmap, SYS_mprotect, SYS_mremap, SYS_madvise, SYS_msync, SYS_mincore,
    SYS_membarrier, SYS_memfd_create,
    // Processes and threads. A leak sanitizer traces its own, and Landlock stops the tracing of others.
    SYS_clone, SYS_clone3, SYS_execve, SYS_exit, SYS_exit_group, SYS_wait4, SYS_waitid, SYS_futex,
    SYS_set_tid_address, SYS_set_robust_list, SYS_rseq, SYS_prctl, SYS_personality, SYS_ptrace,
    SYS_sched_yield, SYS_sched_getaffinity, SYS_sched_getparam, SYS_sched_getscheduler,
    SYS_sched_get_priority_min, SYS_sched_get_priority_max, SYS_getcpu, SYS_getpriority,
    SYS_getrusage,
    // Signals and time
    SYS_rt_sigaction, SYS_rt_sigprocmask, SYS_rt_sigreturn, SYS_rt_sigsuspend, SYS_rt_sigpending,
    SYS_rt_sigtimedwait, SYS_sigaltstack, SYS_restart_syscall, SYS_clock_gettime, SYS_clock_getres,
    SYS_clock_nanosleep, SYS_nanosleep, SYS_gettimeofday, SYS_times, SYS_getitimer, SYS_setitimer,
    SYS_timer_create, SYS_timer_settime, SYS_timer_gettime, SYS_timer_delete,
    // Facts
    SYS_getpid, SYS_getppid, SYS_getpgid, SYS_gettid, SYS_getuid, SYS_geteuid, SYS_getgid,
    SYS_getegid, SYS_getresuid, SYS_getresgid, SYS_getgroups, SYS_uname, SYS_sysinfo, SYS_getrandom,
];

/// The supervisor needs these too. [`restrict_to_own_process`] narrows the first four, and the others
/// only take rights away.
#[rustfmt::skip]
const FOR_THE_SUPERVISOR: &[c_long] = &[
    SYS_kill, SYS_tgkill, SYS_tkill, SYS_setpgid,
    SYS_seccomp, SYS_capset, SYS_landlock_create_ruleset, SYS_landlock_add_rule, SYS_landlock_restrict_self,
];

/// Older forms of the harmless calls.
#[rustfmt::skip]
#[cfg(target_arch = "x86_64")]
const HARMLESS_ON_THIS_PROCESSOR: &[c_long] = &[
    SYS_creat, SYS_stat, SYS_lstat, SYS_access, SYS_readlink, SYS_rmdir, SYS_unlink, SYS_rename,
    SYS_renameat, SYS_link, SYS_pipe, SYS_dup2, SYS_sendfile, SYS_getdents, SYS_poll, SYS_select,
    SYS_epoll_wait, SYS_fork, SYS_vfork, SYS_arch_prctl, SYS_alarm, SYS_pause, SYS_time,
    SYS_getpgrp, SYS_getrlimit, SYS_setrlimit,
];

/// `renameat`, `sendfile`, `getrlimit` and `setrlimit`, which the libc crate does not name there.
#[cfg(target_arch = "aarch64")]
const HARMLESS_ON_THIS_PROCESSOR: &[c_long] = &[38, 71, 163, 164];

/// The place of an argument, a comparison, and a value.
type Condition = (u8, SeccompCmpOp, c_int);

/// The calls that are allowed if all the conditions of one of their rows hold.
fn conditional_calls() -> Vec<(c_long, Vec<Condition>)> {
    const F_SETOWN_EX: c_int = 15;
    let bits = |place, mask: c_int, value| (place, MaskedEq(mask as u64), value);
    // Landlock does not see a file emptied by a call that does not ask to write it.
    let opening = |call, flags| {
        let modes = [(O_TRUNC, 0), (O_ACCMODE, O_WRONLY), (O_ACCMODE, O_RDWR)];
        modes.map(|(mask, value)| (call, vec![bits(flags, mask, value)]))
    };
    let owner = S_IRWXU as c_int;
    let mut calls = vec![
        (SYS_prlimit64, vec![(0, Eq, 0)]),
        (SYS_sched_setaffinity, vec![(0, Eq, 0)]),
        // The first two have the kernel signal any process, and a lease would hold others up.
        (
            SYS_fcntl,
            vec![(1, Ne, F_SETOWN), (1, Ne, F_SETOWN_EX), (1, Ne, F_SETLEASE)],
        ),
        // Unlike a pair for datagrams, these cannot send to an address.
        (
            SYS_socketpair,
            vec![(0, Eq, AF_UNIX), bits(1, 0xF, SOCK_STREAM)],
        ),
        (
            SYS_socketpair,
            vec![(0, Eq, AF_UNIX), bits(1, 0xF, SOCK_SEQPACKET)],
        ),
        // The supervisor must be able to count, and to delete, what a folder holds.
        (SYS_mkdirat, vec![bits(2, owner, owner)]),
        (SYS_umask, vec![bits(0, owner, 0)]),
    ];
    calls.extend(opening(SYS_openat, 2));
    #[cfg(target_arch = "x86_64")]
    {
        calls.push((SYS_mkdir, vec![bits(1, owner, owner)]));
        calls.extend(opening(SYS_open, 1));
    }
    let requests = [FIOCLEX, FIONCLEX, FIONBIO, FIONREAD, TCGETS];
    calls.extend(requests.map(|request| (SYS_ioctl, vec![(1, Eq, request as c_int)])));
    calls
}

/// Binds this thread, and all that it starts. The kernel takes a millisecond to load so long a filter,
/// so the supervisor does it once, for itself and all its commands.
pub fn restrict_to_known_calls() -> Result<()> {
    let lists = [HARMLESS, FOR_THE_SUPERVISOR, HARMLESS_ON_THIS_PROCESSOR];
    let plain = lists.concat().into_iter().map(|call| (call, Vec::new()));
    apply(
        plain.chain(conditional_calls()),
        SeccompAction::Allow,
        SeccompAction::Errno(ENOSYS as u32),
    )
}

/// Stops signals to any other process, and leaving the group of processes that is killed at the end.
pub fn restrict_to_own_process() -> Result<()> {
    let is_another = vec![(0, Ne, std::process::id() as c_int)];
    let calls = [
        (SYS_kill, is_another.clone()),
        (SYS_tgkill, is_another.clone()),
        // musl's `abort` calls this, with the id of its thread. The first thread has the process's.
        (SYS_tkill, is_another),
        (SYS_setpgid, Vec::new()),
    ];
    apply(
        calls,
        SeccompAction::Errno(EPERM as u32),
        SeccompAction::Allow,
    )
}

fn apply(
    calls: impl IntoIterator<Item = (c_long, Vec<Condition>)>,
    if_listed: SeccompAction,
    otherwise: SeccompAction,
) -> Result<()> {
    let mut rules: BTreeMap<c_long, Vec<SeccompRule>> = BTreeMap::new();
    for (call, conditions) in calls {
        let own_rules = rules.entry(call).or_default();
        if !conditions.is_empty() {
            let conditions = conditions.into_iter().map(|(place, comparison, value)| {
                SeccompCondition::new(place, SeccompCmpArgLen::Dword, comparison, value as u64)
            });
            own_rules.push(SeccompRule::new(conditions.collect::<Result<_, _>>()?)?);
        }
    }
    let filter = SeccompFilter::new(
        rules,
        otherwise,
        if_listed,
        std::env::consts::ARCH.try_into()?,
    )?;
    Ok(seccompiler::apply_filter(&BpfProgram::try_from(filter)?)?)
}
