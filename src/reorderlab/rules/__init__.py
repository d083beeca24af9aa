"""Translation rules: extracting them, and Moses's text formats for them."""
