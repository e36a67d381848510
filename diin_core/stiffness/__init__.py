"""Moment-curvature and effective stiffness."""
