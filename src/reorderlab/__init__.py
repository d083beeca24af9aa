"""Does source syntax put a translation's words in a better order?"""

from pkgutil import extend_path

# A conda environment borrows the host's search path, but not the hook of an editable install that
# joins the compiled core to the checkout.
__path__ = extend_path(__path__, __name__)
