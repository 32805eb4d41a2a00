"""An untrusted answer's cost and violations, from the plain instance dict."""

from collections.abc import Iterator, Mapping
from typing import Any

from evoheur.problems.evaluation import Evaluation, Violation
from evoheur.problems.psp.guest.checks import check, port_of
from evoheur.problems.psp.guest.solution import AnswerReader
from evoheur.problems.psp.guest.violations import violations

TERMS = ("Z1", "Z2", "Z3", "Z4")


class Evaluator:
    """Checks and costs solutions against its own copy of one instance.

    Both methods raise `Malformed` for an answer that does not have a solution's shape.
    """

    def __init__(self, instance: Mapping[str, Any]) -> None:
        self.port = port = port_of(instance)
        self.reader = AnswerReader(len(port.size), len(port.capacity), len(port.power))
        self._weights = tuple(map(float, instance["objective_weights"]))

    def evaluate(self, solution: object) -> Evaluation:
        """The cost, the unweighted terms and every violation."""
        cost, terms, found = self._check(solution)
        return Evaluation(cost, dict(zip(TERMS, terms, strict=True)), tuple(found))

    def verdict(self, solution: object) -> tuple[float, str | None]:
        """The cost, and the first violation's message or None."""
        cost, _, found = self._check(solution)
        return cost, next((violation.message for violation in found), None)

    def _check(self, solution: object) -> tuple[float, tuple[float, ...], Iterator[Violation]]:
        answer = self.reader.read(solution)
        findings = check(self.port, answer)
        cost = sum(w * z for w, z in zip(self._weights, findings.terms, strict=True))
        return cost, findings.terms, violations(self.port, answer, findings)
