"""The main window and what surrounds the workspaces."""
