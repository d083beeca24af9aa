"""`compare`: the evaluation of any systems' outputs, with no experiment."""
