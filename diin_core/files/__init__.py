"""Reading and writing: project files, load tables, drawings."""
