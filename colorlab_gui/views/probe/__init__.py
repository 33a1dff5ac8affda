"""The Probe dock."""
