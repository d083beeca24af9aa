"""Keeping NumPy's matrix products on one thread."""

from contextlib import AbstractContextManager
from functools import cache

from threadpoolctl import ThreadpoolController

_controller = cache(ThreadpoolController)


def one_blas_thread() -> AbstractContextManager[object]:
    """Further threads would spin beside ours while idle, and could change the rounding."""
    limited: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limited
