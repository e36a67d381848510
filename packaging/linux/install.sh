#!/bin/sh
# Gives this user a menu entry, the .diin file type and the `diin` command, all pointing at
# this folder. Run it again if the folder moves; `install.sh --remove` undoes it.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/diin.desktop
type=$data/mime/packages/diin.xml
icon=$data/icons/hicolor/256x256/apps/diin.png
command=$HOME/.local/bin/diin

rm -f "$entry" "$type" "$icon" "$command"
if [ "${1:-}" != --remove ]; then
    for file in "$entry" "$type" "$icon" "$command"; do mkdir -p "$(dirname "$file")"; done
    ln -s "$here/diin" "$command"
    { grep -v '^Exec=' "$here/diin.desktop"; printf 'Exec="%s" %%f\n' "$command"; } >"$entry"
    cp "$here/diin.xml" "$type"
    cp "$here/diin.png" "$icon"
    echo "DIIN is in the applications menu. / DIIN está en el menú de aplicaciones."
fi
update-mime-database "$data/mime" 2>/dev/null || true
update-desktop-database "$data/applications" 2>/dev/null || true
