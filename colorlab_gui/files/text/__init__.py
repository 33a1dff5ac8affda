"""Text tables as people, instruments and spreadsheets write them."""
