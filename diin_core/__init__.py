"""DIIN's public Python interface. Everything not listed here may change without notice."""

from diin_core.checks.results import check_project
from diin_core.files.project_file import project_from_dict, read_project, write_project
from diin_core.messages import InputError
from diin_core.tables.json_output import results_to_dict
from diin_core.version import VERSION as __version__

__all__ = [
    "InputError",
    "__version__",
    "check_project",
    "project_from_dict",
    "read_project",
    "results_to_dict",
    "write_project",
]
