"""Does source syntax put a translation's words in a better order?"""

import sys
from pkgutil import extend_path

from reorderlab._old_names import Finder

# A conda environment borrows the host's search path, but not the hook of an editable install that
# joins the compiled core to the checkout.
__path__ = extend_path(__path__, __name__)

# First, so that an old folder that only holds stale bytecode is not taken for a package.
sys.meta_path.insert(0, Finder)
