-- Format 2. Everything here runs on a stock SQLite 3.37.

-- Which graph was taken from each file, as JSON. NULL for a file that was read under format 1.
ALTER TABLE snn_source ADD COLUMN selection TEXT;

-- The last level stands for all thresholds above the highest score. Python cannot dump an infinity.
UPDATE snn_level SET tau = 4294967296 WHERE tau > 4294967296;

-- A cluster that splits off just above 0 has the smallest positive float as its tau_min. sqlite3's
-- .dump turns that into 0, and some versions do the same to it as a literal, so it is computed here.
CREATE VIEW snn_cluster_range (hierarchy, id, parent, last, tau_min, tau_max, size) AS
SELECT hierarchy, id, parent, last,
    CAST(max(tau_min, iif(parent IS NULL, 0, 1e-300 * 5e-24)) AS NUMERIC),
    tau_max, size
FROM snn_cluster;

DROP VIEW hierarchy;
CREATE VIEW hierarchy (score, cluster, parent, tau_min, tau_max, size) AS
SELECT h.score, c.id, c.parent, c.tau_min, c.tau_max, c.size
FROM snn_hierarchy h
JOIN snn_cluster_range c ON c.hierarchy = h.id
WHERE h.is_current AND EXISTS (SELECT 1 FROM snn_figures WHERE id = 1);

DROP VIEW cluster_members;
CREATE VIEW cluster_members (score, cluster, tau_min, tau_max, size, node) AS
SELECT h.score, c.id, c.tau_min, c.tau_max, c.size, m.name
FROM snn_hierarchy h
CROSS JOIN snn_cluster_range c ON c.hierarchy = h.id
CROSS JOIN snn_member m ON m.hierarchy = h.id AND m.cluster BETWEEN c.id AND c.last
WHERE h.is_current AND EXISTS (SELECT 1 FROM snn_figures WHERE id = 1);

-- The same rows, joined from the node outward. The CAST keeps the planner off the index on tau_max.
DROP VIEW node_clusters;
CREATE VIEW node_clusters (score, node, cluster, tau_min, tau_max, size) AS
SELECT h.score, n.name, c.id, c.tau_min, CAST(c.tau_max AS NUMERIC), c.size
FROM snn_hierarchy h
CROSS JOIN snn_node n
CROSS JOIN snn_innermost m ON m.hierarchy = h.id AND m.node = n.id
CROSS JOIN snn_cluster_range c ON c.hierarchy = h.id AND c.id IN (
    WITH RECURSIVE around (id) AS (
        SELECT m.cluster
        UNION
        SELECT parent FROM around JOIN snn_cluster inside ON inside.hierarchy = m.hierarchy AND inside.id = around.id
    )
    SELECT id FROM around
)
WHERE h.is_current AND EXISTS (SELECT 1 FROM snn_figures WHERE id = 1);

-- Python binds a numpy integer as a blob of its bytes, which would become a name full of NULs.
CREATE TRIGGER snn_links_insert_checks_names INSTEAD OF INSERT ON links
BEGIN
    SELECT RAISE(ABORT, 'a node''s name must be text or a number, not a blob; in Python, pass int(x) or str(x) for a numpy value')
    WHERE 'blob' IN (typeof(new.source), typeof(new.target));

    SELECT RAISE(ABORT, 'a node''s name must not hold a NUL character')
    WHERE instr(CAST(new.source AS BLOB), x'00') OR instr(CAST(new.target AS BLOB), x'00');
END;
