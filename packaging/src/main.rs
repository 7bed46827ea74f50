//! Writes the generated parts of a package into a folder: `man/`, `completions/` and the licence notices.

mod licences;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap_complete::Shell;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: recto-packaging FOLDER [TARGET]")?);
    let target = std::env::args().nth(2).unwrap_or("host-tuple".into());
    man_pages(&folder.join("man"))?;
    completions(&folder.join("completions"))?;
    Ok(fs::write(folder.join("third-party-licences.txt"), licences::notices(&target)?)?)
}

/// A page for the program and one for each subcommand: what `--help` says, then the sections they share.
fn man_pages(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    let mut program = recto::command_line().disable_help_subcommand(true);
    program.build();
    for command in program.get_subcommands().chain([&program]) {
        let page = clap_mangen::Man::new(command.clone().after_help(None))
            .source(concat!("Recto ", env!("CARGO_PKG_VERSION")));
        let mut text = Vec::new();
        page.render(&mut text)?;
        text.extend(include_bytes!("../linux/shared-sections.roff"));
        fs::write(folder.join(page.get_filename()), text)?;
    }
    Ok(())
}

fn completions(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    for &shell in Shell::value_variants() {
        let file = clap_complete::generate_to(shell, &mut recto::command_line(), "recto", folder)?;
        let script = fs::read_to_string(&file)?;
        match shell {
            Shell::Zsh => fs::write(&file, with_command_first(&script))?,
            // This would part a name at its spaces. Offered nothing, bash completes files itself.
            Shell::Bash => fs::write(&file, script.replace(r#"$(compgen -f "${cur}")"#, ""))?,
            _ => {}
        }
    }
    Ok(())
}

/// The generated script takes the first word for a path and the second for a command. This lets the first
/// be either, and offers files after a path.
fn with_command_first(zsh: &str) -> String {
    let lines = zsh.split_inclusive('\n').filter(|line| !line.starts_with("'::paths"));
    lines
        .collect::<String>()
        .replace(r#"":: :_recto_commands""#, r#"":: :{_recto_commands; _files}""#)
        .replace("$line[2]", "$line[1]")
        .replacen(
            "case $line[1] in\n",
            "case $line[1] in\n            (^(export|check|stats|lsp|help)) _files && ret=0 ;;\n",
            1,
        )
}
