"""DIIN's engine."""
