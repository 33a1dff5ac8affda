"""The tables that `colorlab study` computes."""
