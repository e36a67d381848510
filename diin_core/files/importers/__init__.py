"""Makes a project from another program's file. `formats` lists the readers."""
