#!/usr/bin/env bash
# Cargo for another platform, from Debian's rustc-web, cargo-web and rust-web-src. They come with the source of
# the standard library, which is built for the target along with Recto.
#
# Usage: cross-cargo.sh COMMAND --target TARGET [ARGUMENT ...]
#
#   FRONT  a program that stands in front of Cargo, such as cargo-zigbuild
set -euo pipefail

export CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/platforms
exec "${FRONT:-$CARGO}" "$1" --locked -Zbuild-std=std,panic_unwind "${@:2}"
