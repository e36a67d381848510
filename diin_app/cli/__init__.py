"""The command line."""

from diin_app.cli.entry import main

__all__ = ["main"]
