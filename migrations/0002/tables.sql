-- Format 2: its tables. Everything in this folder runs on a stock SQLite 3.37.
-- The other files hold views and triggers. Those of format 1 are dropped and these are made one by one, since a user
-- may have taken a name.

DROP TRIGGER snn_node_takes_its_edges;

-- Each edge from both ends. The program carries the rows over from format 1.
--
-- A row's slot is its node, shifted left by 33 bits; its class, by 31; and its neighbour. The classes are:
--   0  the neighbour comes first in name order, and the node does not link to it
--   1  the neighbour comes first, and the node links to it
--   2  the node comes first, and links to the neighbour
--   3  the node comes first, and does not link to the neighbour
-- So a node's links (1 and 2), the edges listed under it (2 and 3) and its neighbours (all four) are each one
-- range of slots, and no view has to test a row.
DROP TABLE snn_adjacency;
CREATE TABLE snn_adjacency (
    slot     INTEGER PRIMARY KEY,
    snn      INTEGER,
    name     TEXT, -- a copy of the neighbour's name, which spares a lookup; NULL where it would take too much room
    node     INTEGER AS ((slot >> 33) & 2147483647),
    neighbor INTEGER AS (slot & 2147483647),
    linked   INTEGER AS (((slot >> 31) & 3) BETWEEN 1 AND 2)
);

-- Has a row once `index --names` has run. From then on every row above gets a copy, however long the name.
CREATE TABLE snn_copies_all_names (id INTEGER PRIMARY KEY);

-- Each weight that a row can hold, and what the views show for it: itself, or NULL while outdated.
CREATE TABLE snn_weight (
    stored INTEGER PRIMARY KEY,
    shown  -- with no type, so that it compares as the expression that it stands in for
);
CREATE INDEX snn_weight_by_shown ON snn_weight (shown);

-- Which graph was taken from each file, as JSON. NULL for a file that was read under format 1.
ALTER TABLE snn_source ADD COLUMN selection TEXT;

-- The last level stands for all thresholds above the highest score. Python cannot dump an infinity.
UPDATE snn_level SET tau = 4294967296 WHERE tau > 4294967296;

-- What follows is not derived from the graph. It goes by name, and so is untouched when ids change.

CREATE TABLE snn_attribute (
    key   TEXT NOT NULL,
    node  TEXT NOT NULL,
    value NOT NULL,
    PRIMARY KEY (key, node)
) WITHOUT ROWID;
CREATE INDEX snn_attribute_by_node ON snn_attribute (node);

-- For a graph of points: each one's distance to its k-th neighbour and to the one half way there, and two coordinates
-- to draw it by. The file's row in snn_source has k and the metric.
CREATE TABLE snn_point (
    node         TEXT PRIMARY KEY,
    radius       REAL NOT NULL,
    inner_radius REAL NOT NULL,
    x            REAL NOT NULL,
    y            REAL NOT NULL
) WITHOUT ROWID;

-- A kept result, its clusters, and their members.
CREATE TABLE snn_saved (
    id         INTEGER PRIMARY KEY,
    name       TEXT NOT NULL,
    method     TEXT NOT NULL,
    modularity REAL NOT NULL,
    is_current INTEGER NOT NULL
);
CREATE UNIQUE INDEX snn_saved_by_name ON snn_saved (name);

CREATE TABLE snn_saved_cluster (
    saved   INTEGER NOT NULL,
    cluster INTEGER NOT NULL,
    size    INTEGER NOT NULL,
    PRIMARY KEY (saved, cluster)
) WITHOUT ROWID;

CREATE TABLE snn_saved_member (
    saved   INTEGER NOT NULL,
    cluster INTEGER NOT NULL,
    node    TEXT NOT NULL,
    PRIMARY KEY (saved, cluster, node)
) WITHOUT ROWID;
CREATE UNIQUE INDEX snn_saved_member_by_node ON snn_saved_member (node, saved);
