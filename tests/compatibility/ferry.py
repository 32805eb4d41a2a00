"""A user's problem that has every documented member: unload the most urgent lorries first."""

import json
import random
from typing import Literal

from evoheur import Evaluation, InputError, Malformed, Problem, Record, Violation

AS_LOADED = """\
OFFSET = 0

def solve(instance, tools, time_limit_s):
    return {"order": list(range(OFFSET, len(instance["weights"])))}
"""
BY_WEIGHT = """\
def solve(instance, tools, time_limit_s):
    weights = instance["weights"]
    return {"order": sorted(range(len(weights)), key=lambda i: -weights[i])}
"""


class Deck(Record):
    weights: list[int]
    horizon_rule: Literal["start", "finish"] = "start"
    toll: int = 0


def make_tools(instance, level):
    def heaviest():
        """The index of the most urgent lorry."""
        return instance["weights"].index(max(instance["weights"]))

    def lightest():
        """The index of the least urgent lorry."""
        return instance["weights"].index(min(instance["weights"]))

    return {"heaviest": heaviest} | ({"lightest": lightest} if level == "fast" else {})


class Ferry(Problem[Deck]):
    name = "ferry"
    statement = "Order the lorries, so that the sum of weight × place is least."
    instance_model = Deck
    sample_size = "3"
    suites = {"train": ("4", "6"), "test": ("8",)}  # noqa: RUF012
    toolkit = staticmethod(make_tools)
    starters = ("loaded",)
    variant_fields = ("horizon_rule",)

    def evaluate(self, instance, solution):
        if not isinstance(solution, dict) or not isinstance(solution.get("order"), list):
            raise Malformed("expected an order")
        order, first = solution["order"], 1 + (instance.horizon_rule == "finish")
        missing = [i for i in range(len(instance.weights)) if i not in order]
        broken = [Violation("left_aboard", f"lorry {i} stays", {"lorry": i}) for i in missing]
        waiting = sum(place * instance.weights[i] for place, i in enumerate(order, first))
        components = {"waiting": waiting, "toll": instance.toll}
        return Evaluation(waiting + instance.toll, components, tuple(broken))

    def generate(self, size, seed):
        if not size.isdecimal():
            raise InputError(f"a size is a number of lorries, not {size!r}")
        draw = random.Random(seed).randint
        return Deck(weights=sorted(draw(1, 50) + 50 * i for i in range(int(size))))

    def size(self, instance):
        return len(instance.weights)

    def reference(self, instance):
        return sum(instance.weights)

    def bound(self, instance):
        order = sorted(range(len(instance.weights)), key=lambda i: -instance.weights[i])
        return self.evaluate(instance, {"order": order}).objective

    def bound_is_quick(self, instance):
        return len(instance.weights) <= 10

    def parse(self, text):
        if text.startswith("weights:"):
            return {"weights": [int(word) for word in text.split()[1:]]}
        return json.loads(text)

    def baselines(self):
        return {"greedy": BY_WEIGHT, "loaded": AS_LOADED}

    def plot(self, instance, solution):
        from matplotlib.figure import Figure

        figure = Figure(figsize=(2, 1))
        figure.text(0, 0.5, f"Order {solution['order']}")
        return figure


PROBLEM = Ferry()
