"""The file that a project came from: where it is, what it held, and saving to it."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from diin_core.files.project_file import MOST_BYTES, project_bytes, project_from_bytes
from diin_core.files.storage import read_bytes, write_atomically
from diin_core.messages import InputError
from diin_core.model.project import Project


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


@dataclass(frozen=True)
class OpenFile:
    """The content is compared, since a clock can be too coarse to tell two saves apart."""

    path: Path  # absolute, so that it means the same from any folder
    digest: str  # of what was last read or written

    @staticmethod
    def read(path: Path) -> tuple["OpenFile", Project]:
        data = read_bytes(path, MOST_BYTES)
        return OpenFile(path.resolve(), _digest(data)), project_from_bytes(data)

    @staticmethod
    def write(path: Path, project: Project) -> "OpenFile":
        data = project_bytes(project)
        write_atomically(path, data)
        return OpenFile(path.resolve(), _digest(data))

    @property
    def has_changed(self) -> bool:
        """Whether saving would destroy what someone else wrote there."""
        try:
            return _digest(read_bytes(self.path, MOST_BYTES)) != self.digest
        except InputError:
            return self.path.exists()
