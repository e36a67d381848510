"""The command line and the window. They show results, and compute none."""
