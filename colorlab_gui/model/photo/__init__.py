"""The Photo workspace's state and results."""
