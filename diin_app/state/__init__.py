"""What the window holds: the document, its results, autosaves and preferences."""
