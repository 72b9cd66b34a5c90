-- Format 3: what the first import with strengths adds. Other stores are spared the column, for which SQLite would
-- write a byte into every row.

-- Both rows of an edge have its strength.
ALTER TABLE snn_adjacency ADD COLUMN strength REAL;

-- Has no row once the graph was replaced by one without strengths.
CREATE TABLE snn_strength_rule (
    id   INTEGER PRIMARY KEY CHECK (id = 1),
    rule TEXT NOT NULL -- max, sum or count
);

-- As snn_edge in 0002/views.sql.
DROP VIEW snn_strength;
CREATE VIEW snn_strength (source, target, snn, strength) AS
SELECT s.name,
    CAST(coalesce(a.name, (SELECT name FROM snn_node WHERE id = a.slot & 2147483647)) AS TEXT),
    a.snn + (SELECT 0 FROM snn_figures),
    a.strength
FROM snn_node s
CROSS JOIN snn_adjacency a ON a.slot BETWEEN (coalesce(s.id, s.degree) << 33) | 0x100000000 AND (s.id << 33) | 0x1FFFFFFFF;

CREATE TRIGGER snn_strength_insert INSTEAD OF INSERT ON snn_strength
BEGIN
    SELECT RAISE(ABORT, 'this store keeps no strengths; import its graph again with --strength')
    WHERE NOT EXISTS (SELECT 1 FROM snn_strength_rule);
    SELECT RAISE(ABORT, 'a strength must be a finite number or NULL, and not text or a blob; in Python, pass float(x)')
    WHERE typeof(new.strength) IN ('text', 'blob') OR new.strength IN (9e999, -9e999);

    -- The source comes first in name order, so its row is of class 2 or 3, and the target's of class 0 or 1.
    UPDATE snn_adjacency SET strength = new.strength
    WHERE strength IS NOT new.strength AND slot IN (
        SELECT iif(class.column1 > 1, (s.id << 33) | t.id, (t.id << 33) | s.id) | (class.column1 << 31)
        FROM snn_node s, snn_node t, (VALUES (0), (1), (2), (3)) class
        WHERE s.name = new.source AND t.name = new.target
    );
END;

CREATE TRIGGER snn_strength_updated AFTER UPDATE OF strength ON snn_adjacency
BEGIN
    UPDATE snn_saved SET is_current = 0 WHERE is_current AND method LIKE 'communities by strength%';
END;
