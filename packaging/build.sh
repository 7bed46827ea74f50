#!/usr/bin/env bash
# Builds the Debian package and the portable archive for this machine. Needs dpkg-dev and binutils.
#
#   DIST        where they go (default: dist)
#   BINARIES    a folder that holds recto and recto-packaging, to pack without building
#   MAINTAINER  "Name <address>" for the package (default: the author of the last commit)
set -euo pipefail
umask 022
export LC_ALL=C
cd "$(dirname "$0")/.."

dist=${DIST:-dist}
binaries=${BINARIES:-${CARGO_TARGET_DIR:-target}/release}
[ -n "${BINARIES:-}" ] || cargo build --locked --release --package recto --package recto-packaging

version=$("$binaries/recto" --version | cut -d ' ' -f 2)
architecture=$(dpkg --print-architecture)
maintainer=${MAINTAINER:-$(git log -1 --format='%an <%ae>' 2>/dev/null || echo 'The Recto authors <recto@recto.invalid>')}
export SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
usr=$work/package/usr

# Prints a template with each @NAME@ replaced. Usage: fill TEMPLATE NAME VALUE [NAME VALUE ...]
fill() {
  local text
  text=$(<"$1")
  while shift && [ $# -gt 0 ]; do
    text=${text//"@$1@"/"$2"}
    shift
  done
  printf '%s\n' "$text"
}

# Usage: put FILE PATH-BELOW-USR
put() { install -D -m 644 "$1" "$usr/$2"; }

# The files that both packages hold.
lay_out() {
  install -D "$binaries/recto" "$usr/bin/recto"
  strip --remove-section .comment "$usr/bin/recto"
  "$binaries/recto-packaging" "$work"
  put packaging/linux/recto.desktop share/applications/recto.desktop
  put packaging/linux/recto-mime.xml share/mime/packages/recto.xml
  put assets/icon.svg share/icons/hicolor/scalable/apps/recto.svg
  put assets/icon.png share/icons/hicolor/256x256/apps/recto.png
  local metainfo=app.recto.recto.metainfo.xml file
  fill "packaging/linux/$metainfo" VERSION "$version" DAY "$(date -u -d "@$SOURCE_DATE_EPOCH" +%F)" >"$work/$metainfo"
  put "$work/$metainfo" "share/metainfo/$metainfo"
  gzip -9n "$work"/man/*
  for file in "$work"/man/*; do put "$file" "share/man/man1/${file##*/}"; done
  put "$work/completions/recto.bash" share/bash-completion/completions/recto
  put "$work/completions/recto.fish" share/fish/vendor_completions.d/recto.fish
  put "$work/completions/_recto" share/zsh/site-functions/_recto
  for file in README.md LICENSE docs/* assets/themes/*; do put "$file" "share/doc/recto/$file"; done
  put "$work/third-party-licences.txt" share/doc/recto/third-party-licences.txt
}

# Prints the packages of the libraries that the binary links or loads.
dependencies() {
  local linked named listed
  linked=$(objdump -p "$usr/bin/recto" | awk '$1 == "NEEDED" { print $2 }')
  # Rust's strings have no end mark, so a name can follow other text directly.
  named=$(grep -aoP 'lib((?!lib)[\w-])+\.so\.\d' "$usr/bin/recto" | sort -u | grep -vxF "$linked")
  listed=$(grep -v '^#' packaging/linux/libraries.txt)
  if ! diff <(cut -d ' ' -f 1 <<<"$listed") <(echo "$named") >&2; then
    echo "packaging/linux/libraries.txt (<) differs from the libraries that the binary names (>)" >&2
    return 1
  fi
  install -D /dev/null "$work/debian/control"
  linked=$(cd "$work" && dpkg-shlibdeps -O package/usr/bin/recto) || return
  echo "${linked#*=}$(awk '{ printf ", %s", $2 }' <<<"$listed")"
}

archive() {
  local name
  name=recto-$version-linux-$(uname -m)
  tar --create --directory "$work/package" --transform "s/^usr/$name/" --sort name --owner 0 --group 0 \
    --numeric-owner --mtime "@$SOURCE_DATE_EPOCH" usr | gzip -n >"$dist/$name.tar.gz"
  echo "$dist/$name.tar.gz"
}

debian_package() {
  local docs=$usr/share/doc/recto control=$work/package/DEBIAN name=recto_${version}_$architecture.deb depends
  mkdir "$control"
  depends=$(dependencies)
  mv "$usr/share/zsh/site-functions" "$usr/share/zsh/vendor-completions"
  put packaging/linux/lintian-overrides share/lintian/overrides/recto
  printf '%s\n\n%s\n' "$(<LICENSE)" 'The licences of the bundled works are in third-party-licences.txt.' >"$docs/copyright"
  printf 'recto (%s) unstable; urgency=medium\n\n  * Recto %s.\n\n -- %s  %s\n' \
    "$version" "$version" "$maintainer" "$(date -u -R -d "@$SOURCE_DATE_EPOCH")" | gzip -9n >"$docs/changelog.gz"
  fill packaging/linux/control VERSION "$version" ARCHITECTURE "$architecture" MAINTAINER "$maintainer" \
    SIZE "$(du -sk --apparent-size "$usr" | cut -f 1)" DEPENDS "$depends" >"$control/control"
  (cd "$work/package" && find usr -type f | sort | xargs md5sum) >"$control/md5sums"
  dpkg-deb --root-owner-group --build "$work/package" "$dist/$name" >/dev/null
  echo "$dist/$name"
}

mkdir -p "$dist"
lay_out
archive
debian_package
