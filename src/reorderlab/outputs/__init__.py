"""Other systems' translations: reading them, and checking that they are what they seem."""
