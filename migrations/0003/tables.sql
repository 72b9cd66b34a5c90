-- Format 3: its tables. Everything in this folder runs on a stock SQLite 3.37.

-- edits.sql makes it anew.
DROP TRIGGER snn_adjacency_updated;

-- Has a row if the store keeps the coordinates of points.
CREATE TABLE snn_recipe (
    id               INTEGER PRIMARY KEY CHECK (id = 1),
    links_are_edited INTEGER NOT NULL, -- 1 once they may be other than each point's nearest
    recipe           TEXT NOT NULL     -- JSON: k, the metric, the columns, and the scales of the import
);

-- The coordinates as they were given, many points to a row, so that no page is left half empty. A point that was
-- deleted in SQL stays here until points are next added or removed.
CREATE TABLE snn_coordinates (
    id       INTEGER PRIMARY KEY,
    width    INTEGER NOT NULL, -- the bytes of one value, the least significant first
    decimals INTEGER,          -- NULL for IEEE floats; otherwise a value n stands for (least + n) / 10 ^ decimals
    least    INTEGER NOT NULL,
    checksum INTEGER NOT NULL, -- CRC-32 of the two blobs
    serials  BLOB NOT NULL,    -- four bytes for each point
    packed   BLOB NOT NULL     -- point after point
);

-- Stays with a point when it is renamed. NULL in a store that has no coordinates.
ALTER TABLE snn_point ADD COLUMN serial INTEGER;

-- What it takes to carry kept communities on; see src/community/carry. Other kept results have no row.
CREATE TABLE snn_saved_trail (
    saved       INTEGER PRIMARY KEY,
    scale       TEXT,            -- JSON; NULL for a result of format 2, whose method tells it
    last_number INTEGER NOT NULL
);

-- Unlike in snn_saved_cluster, a group's row stays when its last member is deleted.
CREATE TABLE snn_saved_group (
    saved   INTEGER NOT NULL,
    cluster INTEGER NOT NULL,
    wear    REAL NOT NULL,
    pull    REAL NOT NULL,
    PRIMARY KEY (saved, cluster)
) WITHOUT ROWID;

ALTER TABLE snn_saved_member ADD COLUMN fingerprint INTEGER;
ALTER TABLE snn_saved_member ADD COLUMN lead INTEGER;

INSERT INTO snn_saved_group
SELECT saved, cluster, 0, 0 FROM snn_saved_cluster JOIN snn_saved ON id = saved WHERE method LIKE 'communities%';
INSERT INTO snn_saved_trail SELECT saved, NULL, max(cluster) FROM snn_saved_group GROUP BY saved;
