"""ACI 318-19, from which the other ACI editions are amended."""
