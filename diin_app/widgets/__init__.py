"""Widgets that the panels, views and dialogs share."""
