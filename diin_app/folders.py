"""Where the program keeps its settings, autosaves and log."""

import contextlib
import os
import sys
import traceback
from datetime import datetime
from pathlib import Path

from diin_core.version import VERSION


def data_folder() -> Path:
    if chosen := os.environ.get("DIIN_HOME"):
        return Path(chosen)
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home(), "DIIN")
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share", "diin")


def log_error(error: BaseException) -> Path:
    """Keeps the traceback for a bug report, out of the user's sight."""
    path = data_folder() / "errors.log"
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8") as file:
            print(f"\n{datetime.now():%Y-%m-%d %H:%M:%S}  DIIN {VERSION}", file=file)
            traceback.print_exception(error, file=file)
    return path
