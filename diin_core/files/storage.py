"""Bytes in and out of files: size limits, encodings and atomic writes."""

import codecs
import contextlib
import os
import secrets
import shutil
import time
from pathlib import Path

from diin_core.messages import InputError, Message

MEGABYTE = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def too_large(most: int) -> InputError:
    return InputError(
        Message("The file holds more than {size} MB. Split it.", size=most // MEGABYTE)
    )


def read_bytes(path: Path, most: int) -> bytes:
    try:
        if path.stat().st_size > most:
            raise too_large(most)
        with path.open("rb") as file:
            data = file.read(most + 1)
    except FileNotFoundError:
        raise InputError(Message("There is no such file. Check its name and folder.")) from None
    except OSError:
        message = Message("The file cannot be read. Close it in other programs and check its name.")
        raise InputError(message) from None
    if len(data) > most:
        raise too_large(most)
    return data


def decode(data: bytes) -> str:
    """Text as Notepad and Excel save it: Unicode with or without a mark, or Windows-1252."""
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and data[:200].count(0) > 0.3 * len(data[:200]):
        odd, even = data[1:200:2].count(0), data[:200:2].count(0)
        encodings = ["utf-16-le" if odd > even else "utf-16-be"]
    for encoding in encodings or ("utf-8-sig", "cp1252"):
        with contextlib.suppress(UnicodeError):
            text = data.decode(encoding)
            if "\0" not in text:
                return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    raise InputError(Message("This is not a text file. Save it as UTF-8 text."))


def require_not_an_input(output: Path, *inputs: Path | None) -> None:
    for path in filter(None, inputs):
        with contextlib.suppress(OSError):
            if output.samefile(path):
                raise InputError(Message("This is one of the input files. Choose another name."))


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError:
        raise InputError(Message("The folder cannot be made. Choose another.")) from None


def _replace(draft: Path, target: Path) -> None:
    """On Windows a virus scanner or a syncing program often holds a file for a moment."""
    for pause in (0.02, 0.1, 0.3, 0.6):
        try:
            draft.replace(target)
            return
        except PermissionError:
            time.sleep(pause)
    draft.replace(target)


def write_atomically(path: Path, data: bytes) -> None:
    """Whatever goes wrong, `path` holds either all of its old content or all of the new."""
    target = path.resolve()
    draft = target.with_name(f".{secrets.token_hex(6)}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        _replace(draft, target)
    except OSError:
        with contextlib.suppress(OSError):
            draft.unlink()
        message = Message(
            "“{name}” cannot be written. Close it in other programs, check that the folder "
            "exists and has room, or choose another place.",
            name=path.name,
        )
        raise InputError(message) from None
