"""The Underwater workspace's state and results."""
