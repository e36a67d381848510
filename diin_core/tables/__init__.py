"""Results as tables and sentences, shared by the window, the command line and the reports."""
