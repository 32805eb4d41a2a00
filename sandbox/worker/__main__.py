"""`python -m worker LIMITS`, where LIMITS is a JSON object from the launcher."""

import json
import sys

from .supervisor import Supervisor

Supervisor(json.loads(sys.argv[1])).serve()
