"""From a project to frozen results."""
