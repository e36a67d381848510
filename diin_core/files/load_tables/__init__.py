"""Load tables: open a source, recognise its columns, extract the loads, assign them."""
