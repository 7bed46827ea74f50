//! What the binary needs from the linker on each platform.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let is = |key: &str, value: &str| std::env::var(key).is_ok_and(|found| found == value);
    if is("CARGO_CFG_TARGET_OS", "linux") && is("CARGO_CFG_TARGET_ENV", "gnu") {
        // The window's libraries bring tens of thousands of pointers in constant tables. In a relocatable
        // binary the loader patches them all at each start, which takes longer than a small export itself.
        println!("cargo::rustc-link-arg-bins=-no-pie");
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
