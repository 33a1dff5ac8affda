"""The Lessons dock, recording lessons, and their handouts."""
