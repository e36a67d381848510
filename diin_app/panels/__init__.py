"""The panels that stand around the views."""
