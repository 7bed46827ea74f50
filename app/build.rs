//! What the binary needs from the linker on each platform.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let is = |key: &str, value: &str| std::env::var(key).is_ok_and(|found| found == value);
    if is("CARGO_CFG_TARGET_OS", "linux") && is("CARGO_CFG_TARGET_ENV", "gnu") && unpacks_relocations() {
        // The window's libraries bring tens of thousands of pointers in constant tables, which the loader
        // patches at each start. Packed, their list is a fraction of the size, and is read that much sooner.
        println!("cargo::rustc-link-arg-bins=-Wl,-z,pack-relative-relocs");
    }
    if is("CARGO_CFG_TARGET_OS", "windows") {
        println!("cargo::rerun-if-changed=../packaging/windows");
        // Nested blocks are read by recursion, for which the main thread gets the stack it has elsewhere.
        let option = if is("CARGO_CFG_TARGET_ENV", "msvc") { "/STACK:" } else { "-Wl,--stack," };
        println!("cargo::rustc-link-arg-bins={option}{}", 8 << 20);
        winresource::WindowsResource::new()
            .set_icon("../packaging/windows/recto.ico")
            .set_manifest_file("../packaging/windows/recto.manifest")
            .set("ProductName", "Recto")
            .set("FileDescription", "Recto")
            .compile()?;
    }
    Ok(())
}

/// Whether the program is for this machine, and its C library is glibc 2.36 or later.
fn unpacks_relocations() -> bool {
    let version = || {
        let answer = std::process::Command::new("getconf").arg("GNU_LIBC_VERSION").output().ok()?;
        let minor = str::from_utf8(&answer.stdout).ok()?.trim().strip_prefix("glibc 2.")?;
        minor.split('.').next()?.parse::<u32>().ok()
    };
    std::env::var("HOST") == std::env::var("TARGET") && version().is_some_and(|minor| minor >= 36)
}
