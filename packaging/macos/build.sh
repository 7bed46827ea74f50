#!/usr/bin/env bash
# Builds dist/Recto.app on a Mac, signed for that machine only.
set -euo pipefail
cd "$(dirname "$0")/../.."

cargo build --locked --release --package recto --package recto-packaging
binaries=${CARGO_TARGET_DIR:-target}/release
version=$("$binaries/recto" --version | cut -d ' ' -f 2)
app=dist/Recto.app

mkdir -p dist
rm -rf "$app"
osacompile -o "$app" packaging/macos/launcher.applescript
sed "s/@VERSION@/$version/" packaging/macos/Info.plist >"$app/Contents/Info.plist"
mkdir "$app/Contents/Helpers" "$app/Contents/Resources/assets"
cp "$binaries/recto" "$app/Contents/Helpers"
cp -R packaging/macos/recto.icns LICENSE README.md docs "$app/Contents/Resources"
cp -R assets/themes "$app/Contents/Resources/assets"
"$binaries/recto-packaging" "$app/Contents/Resources"
codesign --force --sign - "$app/Contents/Helpers/recto"
codesign --force --sign - "$app"
echo "$app"
