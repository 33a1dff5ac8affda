"""Solids: closed sets of colours that can be drawn and measured in any space."""
