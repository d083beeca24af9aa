#!/usr/bin/env bash
python -m pip install --no-deps "$REORDERLAB_SOURCE"
