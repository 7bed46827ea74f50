#!/usr/bin/env bash
# Draws assets/icon.svg in the forms that the window, Windows and macOS need. They are committed, so
# that a build needs only Rust. Debian packages: librsvg2-bin, icoutils, icnsutils.
set -euo pipefail
cd "$(dirname "$0")/.."

drawn=$(mktemp -d)
trap 'rm -r "$drawn"' EXIT
for size in 16 32 48 128 256 512; do
  rsvg-convert --width "$size" --output "$drawn/$size.png" assets/icon.svg
done

cp "$drawn/256.png" assets/icon.png
icotool --create --output packaging/windows/recto.ico "$drawn"/{16,32,48}.png --raw "$drawn/256.png"
png2icns packaging/macos/recto.icns "$drawn"/{16,32,128,256,512}.png
