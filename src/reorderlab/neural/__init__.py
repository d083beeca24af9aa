"""Training a Transformer, and translating and scoring with it. Needs the `neural` extra."""
