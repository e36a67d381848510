"""Sets DIIN up in its own environment and runs it.

python run.py [ARGUMENTS]   open the window, or pass the arguments to `diin`
python run.py test          run the tests
python run.py build         make the stand-alone program in dist/
python run.py benchmark     measure the speed beside other engines
"""

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent

# What Qt needs from a Linux system: the library, then its Debian, Fedora and Arch package.
QT_LIBRARIES = (
    ("libEGL.so.1", "libegl1", "libglvnd-egl", "libglvnd"),
    ("libGL.so.1", "libgl1", "libglvnd-glx", "libglvnd"),
    ("libglib-2.0.so.0", "libglib2.0-0", "glib2", "glib2"),
    ("libdbus-1.so.3", "libdbus-1-3", "dbus-libs", "dbus"),
    ("libfontconfig.so.1", "libfontconfig1", "fontconfig", "fontconfig"),
    ("libX11-xcb.so.1", "libx11-xcb1", "libX11-xcb", "libx11"),
    ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
    ("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    ("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    ("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    ("libxcb-randr.so.0", "libxcb-randr0", "libxcb", "libxcb"),
    ("libxcb-shape.so.0", "libxcb-shape0", "libxcb", "libxcb"),
    ("libxcb-sync.so.1", "libxcb-sync1", "libxcb", "libxcb"),
    ("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb", "libxcb"),
)
INSTALLERS = (
    ("apt-get", "apt-get update && apt-get install -y"),
    ("dnf", "dnf install -y"),
    ("pacman", "pacman -S --needed --noconfirm"),
)
COMMANDS_WITHOUT_QT = {"check", "design", "stiffness", "report", "--help", "-h", "--version"}


def say(english: str, spanish: str) -> None:
    print(english, spanish, sep="\n", file=sys.stderr)


def is_installed(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def ensure_qt_libraries() -> None:
    if sys.platform != "linux":
        return
    missing = [row for row in QT_LIBRARIES if not is_installed(row[0])]
    if not missing:
        return
    for place, (tool, install) in enumerate(INSTALLERS, 1):
        if shutil.which(tool):
            command = " ".join([install, *dict.fromkeys(row[place] for row in missing)])
            if os.geteuid() == 0 and subprocess.call(command, shell=True) == 0:
                return
            say("Qt lacks system libraries. Run:", "A Qt le faltan bibliotecas. Ejecute:")
            sys.exit("  sudo " + command.replace("&& ", "&& sudo "))
    say("Install these libraries for Qt:", "Instale estas bibliotecas para Qt:")
    sys.exit("  " + " ".join(row[0] for row in missing))


def environment(name: str, extra: str) -> Path:
    """The environment's Python. It installs again only when the requirements have changed."""
    folder = ROOT / name
    python = folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    requirements = b"".join(
        (ROOT / file).read_bytes() for file in ("pyproject.toml", "constraints.txt")
    )
    digest = hashlib.sha256(requirements + os.fsencode(ROOT)).hexdigest()
    stamp = folder / f"installed-{extra or 'base'}-{digest[:16]}"
    if stamp.exists():
        return python
    say("Installing DIIN; this takes a few minutes.", "Instalando DIIN; tarda unos minutos.")
    try:
        if not python.exists():
            venv.create(folder, with_pip=True)
        install = [
            "-m",
            "pip",
            "install",
            "-q",
            "-c",
            "constraints.txt",
            "-e",
            f".[{extra}]" if extra else ".",
        ]
        subprocess.run([python, *install], cwd=ROOT, check=True, stdout=sys.stderr)
    except (OSError, subprocess.CalledProcessError):
        say(
            f"The installation failed. Check the connection, delete {folder} and try again.",
            f"La instalación falló. Revise la conexión, borre {folder} e inténtelo de nuevo.",
        )
        sys.exit(2)
    stamp.touch()
    return python


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this script is run by any Python)
        say("DIIN needs Python 3.11 or later.", "DIIN necesita Python 3.11 o posterior.")
        return 2
    if not COMMANDS_WITHOUT_QT & set(arguments):
        ensure_qt_libraries()
    tasks = {
        "test": (".venv", "dev", ["-m", "pytest", "-n", "auto"]),
        "build": (".venv", "dev", ["packaging/build.py"]),
        # The other engines bring scipy and more, which must stay out of the built program.
        "benchmark": (".venv-benchmark", "benchmark", ["-m", "tests.benchmarks"]),
    }
    if arguments and arguments[0] in tasks:
        name, extra, command = tasks[arguments[0]]
        return subprocess.call([environment(name, extra), *command, *arguments[1:]], cwd=ROOT)
    return subprocess.call([environment(".venv", ""), "-m", "diin_app", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
