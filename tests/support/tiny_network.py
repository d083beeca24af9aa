"""The settings of a network that learns the generated language in seconds."""

TINY_NETWORK = {
    "subwords": 200,
    "layers": 1,
    "width": 48,
    "heads": 2,
    "feed_forward": 48,
    "dropout": 0.05,
    "learning_rate": 0.01,
    "batch_size": 250,
    "epochs": 25,
}
