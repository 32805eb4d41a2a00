-- Format 6. A change here, or to the keys of a JSON column, needs a step in migrations/.
CREATE TABLE run (                     -- one row
    version TEXT NOT NULL,             -- of the evoheur that started it
    created TEXT NOT NULL,
    problem TEXT NOT NULL,             -- as given: a name or a path
    problem_source TEXT,               -- if it came from a file
    problem_name TEXT NOT NULL,
    sense TEXT NOT NULL,               -- minimise or maximise
    templates TEXT NOT NULL,           -- JSON: the user's, by name
    settings TEXT NOT NULL,            -- JSON, by group
    problem_digest TEXT NOT NULL DEFAULT '',     -- of the code that scored the run, if known
    test_seed_offset INTEGER NOT NULL DEFAULT 0, -- from the run's own seed
    flat_charge INTEGER NOT NULL DEFAULT 1,      -- the runtime term is not relative to the score
    problem_home TEXT NOT NULL DEFAULT '',       -- the folder that its file was in
    problem_kind TEXT NOT NULL DEFAULT 'module'  -- module, folder or object
);
CREATE TABLE problem_files (           -- what it imports and reads from beside it
    path TEXT PRIMARY KEY,
    data BLOB NOT NULL                 -- zlib-compressed
);
CREATE TABLE progress (                -- one row
    state TEXT NOT NULL,               -- running, paused or finished
    reason TEXT NOT NULL,
    sandbox TEXT NOT NULL,
    calls INTEGER NOT NULL,            -- requests sent, retries included
    elapsed REAL NOT NULL,             -- seconds of search
    bundled_only INTEGER NOT NULL,     -- no code but bundled baselines and their mutations
    leader INTEGER                     -- the best on validation while the search goes on
);
CREATE TABLE instances (
    split TEXT NOT NULL,               -- train, validation or test
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    data BLOB NOT NULL,                -- zlib-compressed JSON
    size INTEGER NOT NULL,
    reference REAL NOT NULL,
    bound REAL,
    provisional INTEGER NOT NULL DEFAULT 0,  -- its bound has not been sought yet
    yardstick TEXT NOT NULL DEFAULT 'reference cost',  -- the name of `reference`
    secret TEXT NOT NULL DEFAULT '',   -- JSON: the fields that no heuristic sees
    best_known REAL,
    maximise INTEGER NOT NULL DEFAULT 0,
    weight REAL NOT NULL DEFAULT 1,    -- in a mean; scores are stored multiplied by it
    PRIMARY KEY (split, position)
);
CREATE TABLE candidates (
    id INTEGER PRIMARY KEY,
    operator TEXT NOT NULL,
    author TEXT NOT NULL,              -- start, model, mutation, tuning or baseline
    status TEXT NOT NULL,              -- `done` is no candidate, but the reply that ends a thread
    parents TEXT NOT NULL,             -- JSON list of ids
    island INTEGER NOT NULL,
    model TEXT,
    repairs INTEGER NOT NULL,          -- repairs in a row that led here
    idea TEXT NOT NULL,
    note TEXT NOT NULL,
    fingerprint TEXT,
    finished INTEGER NOT NULL,         -- it ran on every training instance
    score REAL,                        -- lower is better, even where the problem maximises
    seconds REAL,
    fitness REAL,
    elapsed REAL,                      -- the run's age when this was settled
    name TEXT NOT NULL DEFAULT '',     -- of a start or a baseline
    imports TEXT NOT NULL DEFAULT '[]',      -- JSON: what it is granted beyond its tools level
    edit_failed INTEGER NOT NULL DEFAULT 0,
    thread INTEGER,                    -- in a conversation, the id of its first draft
    draft INTEGER NOT NULL DEFAULT 1,  -- and its place there
    allowance INTEGER NOT NULL DEFAULT 1,    -- the drafts that its thread had reserved by then
    lesson TEXT NOT NULL DEFAULT '',         -- its author's note for other threads
    repeats TEXT NOT NULL DEFAULT '[]',      -- JSON: training scores by instance, for more seeds
    feedback TEXT NOT NULL DEFAULT '',       -- a draft's results, as written for its author
    source TEXT,
    helpers TEXT NOT NULL DEFAULT '[]'       -- JSON: the path and text of modules that it imports
);
CREATE TABLE calls (
    candidate INTEGER PRIMARY KEY REFERENCES candidates,
    prompt_tokens INTEGER NOT NULL DEFAULT 0,
    completion_tokens INTEGER NOT NULL DEFAULT 0,
    estimated INTEGER NOT NULL DEFAULT 0,
    cost REAL NOT NULL DEFAULT 0,
    finish_reason TEXT NOT NULL DEFAULT '',
    prompt TEXT NOT NULL,
    continues INTEGER NOT NULL DEFAULT 0,  -- it was sent after the thread's earlier messages
    reply TEXT,
    reasoning TEXT NOT NULL DEFAULT '',
    reasoning_tokens INTEGER NOT NULL DEFAULT 0,   -- among completion_tokens
    cached_tokens INTEGER NOT NULL DEFAULT 0,      -- among prompt_tokens
    cache_write_tokens INTEGER NOT NULL DEFAULT 0  -- likewise
);
CREATE TABLE lost_calls (              -- requests with no reply that may be billed, or in flight
    candidate INTEGER NOT NULL REFERENCES candidates,
    number INTEGER NOT NULL,
    reason TEXT NOT NULL,
    prompt_tokens INTEGER NOT NULL,
    completion_tokens INTEGER NOT NULL,
    estimated INTEGER NOT NULL,
    cost REAL NOT NULL,
    reasoning_tokens INTEGER NOT NULL,
    cached_tokens INTEGER NOT NULL,
    cache_write_tokens INTEGER NOT NULL,
    PRIMARY KEY (candidate, number)
);
CREATE TABLE outcomes (
    candidate INTEGER NOT NULL REFERENCES candidates,
    split TEXT NOT NULL,
    seed INTEGER NOT NULL,             -- the run's own, a rerun's or the tests'
    instance TEXT NOT NULL,
    status TEXT NOT NULL,
    objective REAL,
    seconds REAL NOT NULL,
    score REAL NOT NULL,
    details TEXT NOT NULL,             -- JSON
    solution BLOB,                     -- zlib-compressed JSON
    disturbed TEXT NOT NULL DEFAULT '',  -- why the machine may have decided it
    PRIMARY KEY (candidate, split, seed, instance)
);
CREATE TABLE samples (                 -- values that tuning has tried
    candidate INTEGER NOT NULL REFERENCES candidates,
    number INTEGER NOT NULL,
    parameters TEXT NOT NULL,          -- JSON
    fitness REAL NOT NULL,
    PRIMARY KEY (candidate, number)
);
CREATE TABLE finalists (               -- empty while the search goes on
    place INTEGER PRIMARY KEY,
    candidate INTEGER NOT NULL REFERENCES candidates
);
CREATE TABLE steering (                -- what the user changed on resuming
    time TEXT NOT NULL,
    after INTEGER NOT NULL,            -- the last id that had been given out
    setting TEXT NOT NULL,             -- hint, start, tries or rescore
    value TEXT NOT NULL
);
CREATE INDEX threads ON candidates (thread);
PRAGMA user_version = 6;
