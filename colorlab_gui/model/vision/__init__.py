"""The Vision workspace's state, and what its pages show."""
