-- Format 1. A change here needs a new format number and a migration from every earlier one.
CREATE TABLE meta (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL                -- JSON
);
CREATE TABLE instances (
    split TEXT NOT NULL,               -- train or test
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    data BLOB NOT NULL,                -- zlib-compressed JSON
    size INTEGER NOT NULL,
    reference REAL NOT NULL,
    bound REAL,
    PRIMARY KEY (split, position)
);
CREATE TABLE candidates (
    id INTEGER PRIMARY KEY,            -- negative for the baselines that the run is compared with
    operator TEXT NOT NULL,
    author TEXT NOT NULL,              -- start, model, mutation, tuning or baseline
    status TEXT NOT NULL,
    parents TEXT NOT NULL,             -- JSON list of ids
    island INTEGER NOT NULL,
    model TEXT,
    repairs INTEGER NOT NULL,          -- repairs in a row that led here
    idea TEXT NOT NULL,
    note TEXT NOT NULL,
    fingerprint TEXT,
    finished INTEGER NOT NULL,         -- it ran on every training instance
    score REAL,
    seconds REAL,
    fitness REAL,
    elapsed REAL,                      -- the run's age when this was settled
    source TEXT
);
CREATE TABLE calls (
    candidate INTEGER PRIMARY KEY REFERENCES candidates,
    prompt_tokens INTEGER NOT NULL DEFAULT 0,
    completion_tokens INTEGER NOT NULL DEFAULT 0,
    estimated INTEGER NOT NULL DEFAULT 0,
    cost REAL NOT NULL DEFAULT 0,
    finish_reason TEXT NOT NULL DEFAULT '',
    prompt TEXT NOT NULL,
    reply TEXT,
    reasoning TEXT NOT NULL DEFAULT ''
);
CREATE TABLE outcomes (
    candidate INTEGER NOT NULL REFERENCES candidates,
    phase TEXT NOT NULL,               -- train, rerun or test
    seed INTEGER NOT NULL,
    instance TEXT NOT NULL,
    status TEXT NOT NULL,
    objective REAL,
    seconds REAL NOT NULL,
    score REAL NOT NULL,
    details TEXT NOT NULL,             -- JSON
    solution BLOB,                     -- zlib-compressed JSON
    PRIMARY KEY (candidate, phase, seed, instance)
);
CREATE TABLE trials (
    candidate INTEGER NOT NULL REFERENCES candidates,
    number INTEGER NOT NULL,
    parameters TEXT NOT NULL,          -- JSON
    fitness REAL NOT NULL,
    PRIMARY KEY (candidate, number)
);
PRAGMA user_version = 1;
