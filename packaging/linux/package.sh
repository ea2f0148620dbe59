#!/usr/bin/env bash
# Packs build/release/vlasovlab with its libraries into an archive that runs where it is unpacked.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
# shellcheck source=../common.sh
source "$here/../common.sh"

plugins=(platforms/libq{xcb,wayland-generic,offscreen}.so imageformats/libq{gif,ico,jpeg}.so
    platforminputcontexts/lib{compose,ibus}platforminputcontextplugin.so
    wayland-shell-integration/libxdg-shell.so wayland-decoration-client/libbradient.so
    # Without it, Qt draws no title bar where the compositor leaves that to programs.
    wayland-graphics-integration-client/libqt-plugin-wayland-egl.so)

# bundle FILE PLACE: copies a binary, and all libraries that it needs but a desktop may lack.
bundle() {
    local name path
    install -D -m 644 "$1" "$stage/$2"
    strip --strip-unneeded "$stage/$2"
    patchelf --set-rpath "\$ORIGIN/$(realpath -m --relative-to="$(dirname "$stage/$2")" "$stage/lib")" "$stage/$2"
    for name in $(patchelf --print-needed "$1" | grep -vxFf "$here/from_the_desktop.txt"); do
        [[ ! -e $stage/lib/$name ]] || continue
        path=$(ldd "$1" | awk -v name="$name" '$1 == name { print $3 }')
        add_licences_of "$(package_of "$path")"
        bundle "$path" "lib/$name"
    done
}

name=vlasovlab-$version-linux-$(uname -m)
start_package "$root/build/release/portable/$name"
bundle "$root/build/release/vlasovlab" vlasovlab
chmod +x "$stage/vlasovlab"
for plugin in "${plugins[@]}"; do
    bundle "$(qmake6 -query QT_INSTALL_PLUGINS)/$plugin" "plugins/$plugin"
done
printf '[Paths]\nPrefix = .\nPlugins = plugins\n' >"$stage/qt.conf"

tar -C "$stage/.." --owner=0 --group=0 --sort=name -I 'xz -T0' -cf "$packages/$name.tar.xz" "$name"
tell_size "$packages/$name.tar.xz"
echo "It needs $(find "$stage" -name '*.so*' -exec objdump -p "$stage/vlasovlab" {} + |
    sed -n 's/.* GLIBC_\([0-9.]*\)$/glibc \1/p' | sort -V | tail -n 1) or later."
