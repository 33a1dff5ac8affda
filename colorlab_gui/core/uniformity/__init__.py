"""How well distance in a space matches what is seen, and fitting spaces to match it better."""
