"""What holds between the rows of every run. A row that is lost breaks one of these."""

import sqlite3

_SETTING = "(SELECT json_extract(settings, '$.{}') FROM run)"
_TRAINED = "SELECT candidate FROM outcomes WHERE split = 'train' AND candidate > 0"

# Each query finds what is wrong.
_FAULTS = {
    "candidate {} has results, and is itself missing": """
        SELECT candidate FROM (
            SELECT candidate FROM outcomes UNION SELECT candidate FROM calls
            UNION SELECT candidate FROM samples UNION SELECT candidate FROM finalists
            UNION SELECT leader FROM progress WHERE leader NOT NULL
        ) WHERE candidate NOT IN (SELECT id FROM candidates)""",
    "it has no instances": "SELECT 1 WHERE NOT EXISTS (SELECT 1 FROM instances)",
    "one of its {} instances is missing": """
        SELECT split FROM instances GROUP BY split
        HAVING min(position) != 0 OR max(position) != count(*) - 1""",
    "the instance {} has results, and is itself missing": """
        SELECT instance FROM outcomes
        WHERE (split, instance) NOT IN (SELECT split, name FROM instances)""",
    "the instance {} has no yardstick or no weight": """
        SELECT name FROM instances
        WHERE reference = 0 OR weight = 0 OR split = 'train' AND provisional""",
    "results of candidate {} are missing": f"""
        SELECT id FROM candidates WHERE status = 'ok' AND author != 'baseline'
        AND (SELECT count(*) FROM instances WHERE split = 'train') > (
            SELECT count(*) FROM outcomes
            WHERE (candidate, split, seed) = (id, 'train', {_SETTING.format("scoring.seed")})
        )""",
    "the score of candidate {} is missing": """
        SELECT id FROM candidates WHERE (status = 'ok' OR finished) AND author != 'baseline'
        AND (score IS NULL OR fitness IS NULL OR seconds IS NULL)""",
    "a cost of candidate {} is missing": """
        SELECT candidate FROM outcomes WHERE status = 'ok' AND objective IS NULL""",
    "the code of candidate {} is missing": f"""
        SELECT id FROM candidates WHERE (status = 'queued' OR id IN ({_TRAINED})) AND source IS NULL
        OR status = 'ok' AND instr(CAST(source AS BLOB), x'00')""",
    "the reply for candidate {} is missing": f"""
        SELECT id FROM candidates
        WHERE (status = 'replied' OR author = 'model' AND id IN ({_TRAINED}))
        AND id NOT IN (SELECT candidate FROM calls WHERE reply NOT NULL)""",
    "candidate {} has a parent, thread, draft or island that it cannot have": f"""
        SELECT c.id FROM candidates AS c
        WHERE EXISTS (SELECT 1 FROM json_each(c.parents) WHERE value NOT BETWEEN 1 AND c.id - 1)
        OR thread NOT BETWEEN 1 AND c.id OR draft < 1 OR allowance < 1
        OR island NOT BETWEEN 0 AND {_SETTING.format("selection.islands")} - 1""",
}


def require_related(connection: sqlite3.Connection) -> None:
    for fault, query in _FAULTS.items():
        if found := connection.execute(f"{query} LIMIT 1").fetchone():
            raise ValueError(fault.format(found[0]))
