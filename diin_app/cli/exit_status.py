"""What a command returns to the shell."""

PASSED, FAILED, BAD_INPUT, UNEXPECTED = range(4)
