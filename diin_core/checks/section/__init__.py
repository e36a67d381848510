"""The strength of a section: φ, the design surface and its diagrams."""
