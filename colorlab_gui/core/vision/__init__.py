"""How an eye sees: cones, colour matching, metamers, mixing, adaptation and deficiency."""
