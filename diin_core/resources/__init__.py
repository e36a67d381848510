"""Data shipped with the program: bar tables, unit definitions, translations, examples, icons."""

from pathlib import Path

RESOURCES = Path(__file__).parent
