//! Makes two runs that write to one folder take turns.

use std::fs::File;
use std::path::Path;

/// Waits for the lock, which lasts as long as the handle. Not every file system can lock.
#[cfg(not(windows))]
pub fn lock_folder(folder: &Path) -> Option<File> {
    File::open(folder)
        .ok()
        .filter(|handle| handle.lock().is_ok())
}

/// Windows cannot lock a folder, so this holds a file that nobody else may open, and that goes
/// with its handle.
#[cfg(windows)]
pub fn lock_folder(folder: &Path) -> Option<File> {
    use std::os::windows::fs::OpenOptionsExt;
    use windows_sys::Win32::Foundation::{ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION};
    use windows_sys::Win32::Storage::FileSystem::FILE_FLAG_DELETE_ON_CLOSE;
    let mut options = File::options();
    options
        .write(true)
        .create(true)
        .share_mode(0)
        .custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    // Access is also denied for the moment in which the last holder's file is being deleted.
    let mut denials = 0..20;
    loop {
        match options
            .open(folder.join(".leftovers-lock"))
            .map_err(|error| error.raw_os_error().map(|code| code as u32))
        {
            Err(Some(ERROR_SHARING_VIOLATION)) => {}
            Err(Some(ERROR_ACCESS_DENIED)) if denials.next().is_some() => {}
            other => return other.ok(),
        }
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
}
