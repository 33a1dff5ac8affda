"""Colour and its light: constancy when the light is known, and finding it when it is not."""
