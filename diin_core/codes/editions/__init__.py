"""One module for each edition: what it takes from its family and what is its own."""
