#!/usr/bin/env bash
# Packs build/windows into a zip and an installer.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
# shellcheck source=../common.sh
source "$here/../common.sh"

built=$root/build/windows
name=vlasovlab-$version-windows
start_package "$built/package/Vlasov Lab"
for file in "$built"/{"Vlasov Lab.exe",vlasovlab.exe,*.dll}; do
    x86_64-w64-mingw32-strip -o "$stage/${file##*/}" "$file"
done
for record in "$VLASOV_WINDOWS_LIBRARIES"/built/*; do
    add_licence "${record##*/}" "$(<"$record/version")" "$record/copyright"
done
add_licences_of gcc-mingw-w64-base mingw-w64-common libz-mingw-w64-dev nsis-common "$(package_of "$(g++ -print-libgcc-file-name)")"
echo "The libraries were built as packaging/windows/libraries.sh in Vlasov Lab's source says." >>"$stage/licences/SOURCES.txt"

rm -f "$packages/$name.zip"
(cd "$stage/.." && zip -qr9 "$packages/$name.zip" "Vlasov Lab")

# The uninstaller removes these and nothing else, since people save their work anywhere.
# shellcheck disable=SC2016 # this is the installer's variable
find "$stage" -depth \( -type d -printf 'RMDir' -o -printf 'Delete' \) -printf ' "$INSTDIR/%P"\n' |
    tr / '\\' >"$built/package/removals.nsh"
makensis -V2 -WX "-DVERSION=$version" "-DSTAGE=$stage" "-DREMOVALS=$built/package/removals.nsh" \
    "-DKILOBYTES=$(du -sk "$stage" | cut -f1)" "-DICON=$root/resources/icons/vlasovlab.ico" \
    "-DOUTPUT=$packages/$name-setup.exe" "$here/installer.nsi"
tell_size "$packages/$name"{.zip,-setup.exe}
