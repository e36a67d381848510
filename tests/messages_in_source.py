"""Collects every English message key from the source."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[1]
# Calls that take message keys, and how many leading arguments are keys.
MARKERS = {"_": 1, "N_": 1, "Message": 1, "Field": 2}


def source_trees():
    for package in ("diin_core", "diin_app"):
        for path in sorted((ROOT / package).rglob("*.py")):
            yield path, ast.parse(path.read_text(encoding="utf-8"))


def message_keys():
    keys = {}
    for path, tree in source_trees():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                for argument in node.args[: MARKERS.get(node.func.id, 0)]:
                    if isinstance(argument, ast.Constant):
                        keys.setdefault(argument.value, path)
    return keys
