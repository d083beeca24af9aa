"""The metrics. Each is a sum over lines, so that any sample of a test set can be scored."""
