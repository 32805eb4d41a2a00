"""One call of the real client."""

from evoheur.proposers.openai.client import OpenAIProposer, Service
from evoheur.proposers.protocol import Gate, Request

KEY = "sk-fixture-0123456789abcdef"


class Hasty(Gate):
    """Notes each wait instead of sitting through it."""

    def __init__(self, **counts):
        super().__init__(**counts)
        self.waits = []

    def sleep(self, seconds):
        if seconds:
            self.waits.append(seconds)


class Caller:
    """A client that is kept from call to call. `lost` is what its last call lost."""

    def __init__(self, url, **service):
        self.proposer, self.gate, self.lost = OpenAIProposer(Service(url, **service)), Hasty(), ()

    def __call__(self, prompt="Hello", model="m", **place):
        request = Request(1, "create", model, prompt, (), **place)
        try:
            return self.proposer.propose(request, self.gate)
        finally:
            self.lost = request.tab.state[0]


def ask(url, deadline=60, gate=None, prompt="Hello", **parameters):
    proposer = OpenAIProposer(Service(url, deadline, parameters))
    return proposer.propose(Request(1, "create", "m", prompt, ()), gate or Hasty())
