"""One network that reads the sentence, and the papers' models with it as their classifier."""
