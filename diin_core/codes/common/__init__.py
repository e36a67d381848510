"""Rules that several codes word alike."""
