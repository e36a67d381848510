"""Builds dist/diin, and on Linux its archive. Run it through `python run.py build`."""

import platform
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

from diin_core.shipped import RESOURCES
from diin_core.version import VERSION

HERE = Path(__file__).resolve().parent
DIST = HERE.parent / "dist"
PROGRAM = DIST / "diin"
LICENSES = PROGRAM / "licenses"
MOST_MEGABYTES = 220


def dependencies(name: str) -> Iterator[str]:
    for requirement in map(Requirement, metadata.requires(name) or ()):
        if requirement.marker is None or requirement.marker.evaluate({"extra": ""}):
            yield requirement.name
            yield from dependencies(requirement.name)


def copy_python_licenses() -> None:
    shutil.copytree(HERE / "licenses", LICENSES)
    for place in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if Path(place, "LICENSE.txt").exists():
            shutil.copy(Path(place, "LICENSE.txt"), LICENSES / "Python.txt")
    for package in map(metadata.distribution, {"pyinstaller", *dependencies("diin")}):
        folder = LICENSES / f"{package.name}-{package.version}"
        folder.mkdir(exist_ok=True)
        (folder / "METADATA").write_text(package.read_text("METADATA") or "", encoding="utf-8")
        for file in package.files or ():
            if (
                file.name.upper().startswith(("LICEN", "COPYING", "NOTICE"))
                and file.suffix != ".pyc"
            ):
                shutil.copy(str(file.locate()), folder / "-".join(file.parts[1:]))


def copy_system_licenses() -> None:
    """Of the libraries taken from a Debian-based system."""
    libraries = [
        f"*/{p.name}" for p in (PROGRAM / "_internal").glob("lib*.so*") if not p.is_symlink()
    ]
    if shutil.which("dpkg"):
        owners = subprocess.run(["dpkg", "-S", *libraries], capture_output=True, text=True).stdout
        for package in {line.partition(":")[0] for line in owners.splitlines()}:
            notice = Path("/usr/share/doc", package, "copyright")
            if notice.exists():
                shutil.copy(notice, LICENSES / f"{package}.txt")


def finish_linux() -> None:
    # Not everything: stripping a library whose wheel patched its search path can break it.
    internal = PROGRAM / "_internal"
    if shutil.which("strip"):
        patterns = ("libpython*", "**/lib-dynload/*.so", "kiwisolver/*.so", "fontTools/**/*.so")
        own = [path for pattern in patterns for path in internal.glob(pattern)]
        subprocess.run(["strip", "--strip-debug", *own], check=True)
    for link in internal.glob("*"):
        if link.is_symlink() and not link.exists():
            link.unlink()
    shutil.copytree(HERE / "linux", PROGRAM, dirs_exist_ok=True)
    shutil.copy(RESOURCES / "icons" / "diin.png", PROGRAM)
    copy_system_licenses()
    archive = DIST / f"diin-{VERSION}-linux-{platform.machine()}"
    print(shutil.make_archive(str(archive), "gztar", DIST, PROGRAM.name))


def main() -> int:
    options = ["--noconfirm", "--log-level", "WARN", "--distpath", str(DIST)]
    subprocess.run([sys.executable, "-m", "PyInstaller", *options, HERE / "diin.spec"], check=True)
    copy_python_licenses()
    if sys.platform == "linux":
        finish_linux()
    megabytes = sum(path.lstat().st_size for path in PROGRAM.rglob("*")) / 1e6
    print(f"{PROGRAM}: {megabytes:.0f} MB")
    return int(sys.platform == "linux" and megabytes > MOST_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
