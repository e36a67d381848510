"""The tabs in the middle of the window. Each is built when first shown."""
