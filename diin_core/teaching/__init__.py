"""For the classroom: marking a hand calculation, and sets of exercises."""
