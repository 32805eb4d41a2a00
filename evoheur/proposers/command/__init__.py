"""A coding agent as the model: the user's command runs once for each thread."""

from evoheur.proposers.command.proposer import CommandProposer
from evoheur.proposers.protocol import FOR_A_MODEL, Kind

KIND = Kind(
    lambda model, seed, folder: CommandProposer(model, folder),
    takes=(*FOR_A_MODEL, "command", "command_timeout", "confine", "share"),
    needs=("command",),
    metered=True,
    agent=True,
)
