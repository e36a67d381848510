"""Small dialogs that take and return plain values."""
