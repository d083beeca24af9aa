"""Does source syntax put a translation's words in a better order?"""

import sys

from reorderlab._old_names import Finder

# First, so that an old folder that only holds stale bytecode is not taken for a package.
sys.meta_path.insert(0, Finder)
