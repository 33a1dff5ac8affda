"""What the user has chosen, and what the worker computed from it. No widgets."""
