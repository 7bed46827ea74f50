#!/usr/bin/env bash
# Builds the Windows zip file and installer on Debian. Needs Rust, and these packages:
# rustc-web cargo-web rust-web-src gcc-mingw-w64-x86-64-posix nsis zip
#
#   DIST      where they go (default: dist)
#   PACKAGER  a recto-packaging program for this machine, so that none is built
set -euo pipefail
export LC_ALL=C
cd "$(dirname "$0")/../.."

target=x86_64-pc-windows-gnu
built=${CARGO_TARGET_DIR:-target}/platforms/$target/release/recto.exe
version=$(cargo pkgid recto | sed 's/.*[#@]//')
name=recto-$version-windows
dist=$(realpath -m "${DIST:-dist}")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
files=$work/$name

# A Windows program either has a console, which Explorer then opens beside the window, or has none, and then a
# shell neither waits for it nor shows what it prints. So Recto is built both ways. Explorer starts recto.exe,
# and for the word `recto` a shell prefers recto.com.
programs() {
  packaging/cross-cargo.sh build --release --target "$target" --package recto
  install -D "$built" "$files/recto.com"
  packaging/cross-cargo.sh build --release --target "$target" --package recto --features no-console
  install -D "$built" "$files/recto.exe"
}

documents() {
  if [ -z "${PACKAGER:-}" ]; then
    cargo build --locked --package recto-packaging
    PACKAGER=${CARGO_TARGET_DIR:-target}/debug/recto-packaging
  fi
  "$PACKAGER" "$work" "$target"
  cp -R --parents README.md LICENSE docs assets/themes "$files"
  cp "$work/third-party-licences.txt" "$files"
  cp "$work/completions/_recto.ps1" "$files/recto-completions.ps1"
  # Its C runtime is linked into the programs.
  cp /usr/share/doc/mingw-w64-common/copyright "$files/mingw-w64-licences.txt"
}

archive() {
  rm -f "$dist/$name.zip"
  (cd "$work" && zip --quiet --recurse-paths -X "$dist/$name.zip" "$name")
  echo "$dist/$name.zip"
}

installer() {
  # The uninstaller removes these by name, and so nothing that the user has put beside them.
  find "$files" -mindepth 1 -depth -type f -printf 'Delete "$INSTDIR/%P"\n' -o -printf 'RMDir "$INSTDIR/%P"\n' |
    tr / '\\' >"$work/remove.nsh"
  makensis -V2 -WX -DVERSION="$version" -DFILES="$files" -DREMOVE="$work/remove.nsh" \
    -DKILOBYTES="$(du -sk --apparent-size "$files" | cut -f 1)" -DOUTPUT="$dist/$name-setup.exe" \
    packaging/windows/recto.nsi
  echo "$dist/$name-setup.exe"
}

mkdir -p "$dist"
programs
documents
archive
installer
