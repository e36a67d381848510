"""Where the data that ships with the program is found."""

from pathlib import Path


def shipped_folder(package: Path, installed: str, in_checkout: str) -> Path:
    """A top-level folder of the checkout, which a wheel or a build maps into `package`."""
    inside = package / installed
    return inside if inside.is_dir() else package.parent / in_checkout


# Bar tables, unit definitions, translations, examples and icons.
RESOURCES = shipped_folder(Path(__file__).parent, "data", "resources")
