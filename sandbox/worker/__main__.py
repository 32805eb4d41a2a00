"""`python -m worker LIMITS`, where LIMITS is a JSON object from the launcher."""

import gc
import json
import sys

gc.disable()  # imports make many objects and little garbage

from .supervisor import Supervisor  # noqa: E402

supervisor = Supervisor(json.loads(sys.argv[1]))
gc.enable()
supervisor.serve()
