//! Starts another program so that it outlives Recto, and whatever is done to Recto's terminal.

use std::ffi::OsStr;
use std::io;
use std::process::{Child, Command, Stdio};

/// Ctrl+C and a closed terminal signal a whole process group, so the program gets one of its own.
pub fn detached(command: &mut Command, errors: Stdio) -> io::Result<Child> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    #[cfg(windows)]
    {
        use windows_sys::Win32::System::Threading::{CREATE_NEW_PROCESS_GROUP, CREATE_NO_WINDOW};
        // A batch file would open a console.
        std::os::windows::process::CommandExt::creation_flags(
            command,
            CREATE_NEW_PROCESS_GROUP | CREATE_NO_WINDOW,
        );
        keep_own_streams();
    }
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(errors).spawn()
}

/// On Windows a child gets Recto's standard streams beside its own. Whoever reads the output of `recto --reuse`
/// would then wait until the window is closed.
#[cfg(windows)]
fn keep_own_streams() {
    use std::os::windows::io::AsRawHandle;

    use windows_sys::Win32::Foundation::{HANDLE_FLAG_INHERIT, SetHandleInformation};

    for stream in [io::stdin().as_raw_handle(), io::stdout().as_raw_handle(), io::stderr().as_raw_handle()] {
        // SAFETY: the call reads no memory and closes nothing. For a stream that is missing, it only fails.
        #[allow(unsafe_code)]
        unsafe {
            SetHandleInformation(stream, HANDLE_FLAG_INHERIT, 0)
        };
    }
}

/// Hands an address or a file to the first of the desktop's launchers that is installed. It may not end before the browser does.
pub fn visit(address: impl AsRef<OsStr>) -> io::Result<()> {
    let launcher =
        open::commands(address).iter_mut().find_map(|launcher| detached(launcher, Stdio::null()).ok());
    let status = launcher.ok_or(io::Error::other("No program opens it. Install xdg-utils."))?.wait()?;
    if status.success() {
        Ok(())
    } else {
        Err(io::Error::other(format!("The desktop could not open it ({status}).")))
    }
}
