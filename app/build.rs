//! Links the binary at a fixed address on Linux.
//!
//! The window's libraries bring tens of thousands of pointers in constant tables. In a relocatable
//! binary the loader patches them all at each start, which takes longer than a small export itself.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is = |key: &str, value: &str| std::env::var(key).is_ok_and(|found| found == value);
    if is("CARGO_CFG_TARGET_OS", "linux") && is("CARGO_CFG_TARGET_ENV", "gnu") {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
