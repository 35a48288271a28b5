//! Windows: the supervisor puts itself into a job object, so that all that it starts is born in
//! that job and dies with it.

// The standard library has no job objects, and no figures for a process.
#![allow(unsafe_code)]

use super::Snapshot;
use crate::judge::run::job::{Ending, Job};
use crate::judge::run::machine::Limit;
use anyhow::{Result, ensure};
use std::collections::HashMap;
use std::io::Read;
use std::os::windows::ffi::OsStrExt;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::path::Path;
use std::process::{Child, Command};
use std::ptr::{null, null_mut};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};
use windows_sys::Win32::Foundation::{FILETIME, HANDLE};
use windows_sys::Win32::Storage::FileSystem::GetDiskFreeSpaceExW;
use windows_sys::Win32::System::JobObjects::*;
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::Threading::*;

const WATCH_MS: u32 = 4;
/// Windows does not say whether a process wants a core, so one counts as busy for this long after
/// its time has grown.
const BUSY_AFTER_PROGRESS: Duration = Duration::from_millis(250);
const MOST_PROCESSES: usize = 1024;

pub struct Watched {
    /// Never closed, since that would end this process too; it closes when this process ends.
    job: HANDLE,
    child: Child,
    /// The child's own descendants, by id. A handle keeps the figures of one that has ended.
    others: HashMap<u32, OwnedHandle>,
    /// Ends when the tool that started this process has gone.
    parent_pipe: JoinHandle<()>,
    last_progress: (u64, Instant),
}

/// The CPU milliseconds, the KiB in use and the peak KiB of a process; zeros if Windows has none.
fn figures(process: HANDLE) -> [u64; 3] {
    let mut created = FILETIME::default();
    let mut ended = FILETIME::default();
    let mut kernel = FILETIME::default();
    let mut user = FILETIME::default();
    let mut memory = PROCESS_MEMORY_COUNTERS::default();
    // SAFETY: the handle is open, and each pointer is to a local of the type and size asked for.
    unsafe {
        GetProcessTimes(process, &mut created, &mut ended, &mut kernel, &mut user);
        K32GetProcessMemoryInfo(process, &mut memory, size_of_val(&memory) as u32);
    }
    let ticks =
        |time: FILETIME| u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime);
    [
        (ticks(kernel) + ticks(user)) / 10_000,
        memory.WorkingSetSize as u64 >> 10,
        memory.PeakWorkingSetSize as u64 >> 10,
    ]
}

impl Watched {
    /// The stack's size is set when a program is linked, so the memory limit is not needed here.
    pub fn start(command: &mut Command, _: &Job) -> Result<Self> {
        let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
        // A crash must not wait for somebody to close its dialog.
        limits.BasicLimitInformation.LimitFlags =
            JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
        // SAFETY: null asks for a job with no name.
        let job = unsafe { CreateJobObjectW(null(), null()) };
        // SAFETY: `limits` has the type and size that its class asks for. The calls fail cleanly on
        // a null handle.
        let is_ready = unsafe {
            let is_set = SetInformationJobObject(
                job,
                JobObjectExtendedLimitInformation,
                (&raw const limits).cast(),
                size_of_val(&limits) as u32,
            ) != 0;
            is_set && AssignProcessToJobObject(job, GetCurrentProcess()) != 0
        };
        ensure!(
            is_ready,
            "cannot make a job object: {}",
            std::io::Error::last_os_error()
        );
        let child = command.spawn()?;
        let parent_pipe = std::thread::spawn(|| drop(std::io::stdin().read(&mut [0])));
        Ok(Self {
            job,
            child,
            others: HashMap::new(),
            parent_pipe,
            last_progress: (0, Instant::now()),
        })
    }

    pub fn wait_a_moment(&mut self) -> Result<Option<Ending>> {
        // SAFETY: the child's handle is open as long as `self.child` lives.
        unsafe { WaitForSingleObject(self.child.as_raw_handle(), WATCH_MS) };
        ensure!(!self.parent_pipe.is_finished(), "interrupted");
        Ok(self
            .child
            .try_wait()?
            .map(|status| Ending::Exited(status.code().unwrap_or(-1))))
    }

    /// The child's handle, and those of all others that the job has been seen to hold.
    fn processes(&mut self) -> Vec<HANDLE> {
        #[repr(C)]
        struct List {
            assigned: u32,
            listed: u32,
            ids: [usize; MOST_PROCESSES],
        }
        let mut list = List {
            assigned: 0,
            listed: 0,
            ids: [0; MOST_PROCESSES],
        };
        // SAFETY: `List` is JOBOBJECT_BASIC_PROCESS_ID_LIST with a longer array, and its size is given.
        unsafe {
            QueryInformationJobObject(
                self.job,
                JobObjectBasicProcessIdList,
                (&raw mut list).cast(),
                size_of_val(&list) as u32,
                null_mut(),
            )
        };
        for id in list
            .ids
            .iter()
            .take(list.listed as usize)
            .map(|&id| id as u32)
        {
            if id != std::process::id() && id != self.child.id() && !self.others.contains_key(&id) {
                // SAFETY: any id may be asked for, and a handle that is not null is ours to close.
                let handle = unsafe {
                    let handle = OpenProcess(
                        PROCESS_QUERY_INFORMATION
                            | PROCESS_VM_READ
                            | PROCESS_TERMINATE
                            | PROCESS_SYNCHRONIZE,
                        0,
                        id,
                    );
                    (!handle.is_null()).then(|| OwnedHandle::from_raw_handle(handle))
                };
                self.others.extend(handle.map(|handle| (id, handle)));
            }
        }
        self.others
            .values()
            .map(AsRawHandle::as_raw_handle)
            .chain([self.child.as_raw_handle()])
            .collect()
    }

    pub fn snapshot(&mut self) -> Result<Snapshot> {
        let all: Vec<[u64; 3]> = self.processes().into_iter().map(figures).collect();
        let cpu_ms = all.iter().map(|[cpu_ms, _, _]| cpu_ms).sum();
        let memory_kib = all.iter().map(|[_, memory_kib, _]| memory_kib).sum();
        if cpu_ms > self.last_progress.0 {
            self.last_progress = (cpu_ms, Instant::now());
        }
        Ok(Snapshot {
            cpu_ms,
            memory_kib,
            is_busy: self.last_progress.1.elapsed() < BUSY_AFTER_PROGRESS,
            ..Snapshot::default()
        })
    }

    pub fn finish(mut self) -> Result<Snapshot> {
        let mut total = Snapshot::default();
        for process in self.processes() {
            // SAFETY: the handles are open as long as `self` lives. The wait is for the files that
            // the process holds, which cannot be deleted before.
            unsafe {
                TerminateProcess(process, 1);
                WaitForSingleObject(process, 5000);
            }
            let [cpu_ms, _, peak_kib] = figures(process);
            total.cpu_ms += cpu_ms;
            total.memory_kib = total.memory_kib.max(peak_kib);
        }
        Ok(total)
    }
}

/// A process inherits no such limits here.
pub fn raise_limit(_: Limit, _: u64) -> Option<u64> {
    None
}

pub fn free_bytes(folder: &Path) -> Option<u64> {
    let name: Vec<u16> = folder.as_os_str().encode_wide().chain([0]).collect();
    let mut free = 0;
    // SAFETY: the name ends in a zero, and the last two figures may be declined with null.
    let is_known = unsafe { GetDiskFreeSpaceExW(name.as_ptr(), &mut free, null_mut(), null_mut()) };
    (is_known != 0).then_some(free)
}
