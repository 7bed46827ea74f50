//! The binary starts. Having a test here also makes Cargo build it for the end-to-end package.

#[test]
fn version_names_the_program() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_recto")).arg("--version").output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), format!("recto {}\n", env!("CARGO_PKG_VERSION")));
}
