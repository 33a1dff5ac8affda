"""Pictures in linear light, processed a tile at a time."""
