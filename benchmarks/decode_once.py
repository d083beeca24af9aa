"""One decoding of a text with exported tables, in a process of its own so that memory is fair."""

import json
import sys
import time
from pathlib import Path

from reorderlab import _core
from reorderlab.base.files import stored_lines
from reorderlab.decoding.batch import Batch
from reorderlab.decoding.settings import Search
from reorderlab.decoding.system import make_decoder

folder, search, weights, threads = Path(sys.argv[1]), *map(json.loads, sys.argv[2:])
start = time.perf_counter()
tables = _core.RuleTable(folder / "table.bin"), _core.LanguageModel(folder / "lm.bin")
decoder = make_decoder(*tables, Search(**search))
loaded = time.perf_counter()
lists = Batch(decoder, stored_lines(folder / "text"), []).search(weights, threads=threads)
print(json.dumps([loaded - start, time.perf_counter() - loaded, [best.score for (best,) in lists]]))
