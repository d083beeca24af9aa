"""The steps that every reordering model goes through: labels, classifier, factors."""
