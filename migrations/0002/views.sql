-- Format 2: its views.
--
-- Those of the graph go through the nodes and take one range of slots for each; see tables.sql. Three idioms recur:
--   coalesce(s.id, s.degree)        is the id. Naming a second column keeps a scan on the table, in the order of
--                                   the slots, and off the index of names.
--   coalesce(a.name, (SELECT ...))  looks a name up only if the query needs it and the row has no copy. The CAST
--                                   around it lets a number match a name, as in WHERE target = 107.
--   x + (SELECT 0 FROM snn_figures) is x while the weights are current, and otherwise NULL.

-- Each edge once, from the end that is first in name order. weights_index.sql has another form of it.
CREATE VIEW snn_edge (source_id, target_id, source, target, snn) AS
SELECT s.id, a.slot & 2147483647, s.name,
    CAST(coalesce(a.name, (SELECT name FROM snn_node WHERE id = a.slot & 2147483647)) AS TEXT),
    a.snn + (SELECT 0 FROM snn_figures)
FROM snn_node s
CROSS JOIN snn_adjacency a ON a.slot BETWEEN (coalesce(s.id, s.degree) << 33) | 0x100000000 AND (s.id << 33) | 0x1FFFFFFFF;

CREATE VIEW edges (source, target, snn) AS
SELECT source, target, snn FROM snn_edge;

CREATE VIEW neighbors (node, neighbor, snn) AS
SELECT s.name,
    CAST(coalesce(a.name, (SELECT name FROM snn_node WHERE id = a.slot & 2147483647)) AS TEXT),
    a.snn + (SELECT 0 FROM snn_figures)
FROM snn_node s
CROSS JOIN snn_adjacency a ON a.slot BETWEEN coalesce(s.id, s.degree) << 33 AND (s.id << 33) | 0x1FFFFFFFF;

CREATE VIEW links (source, target) AS
SELECT s.name, CAST(coalesce(a.name, (SELECT name FROM snn_node WHERE id = a.slot & 2147483647)) AS TEXT)
FROM snn_node s
CROSS JOIN snn_adjacency a ON a.slot BETWEEN (coalesce(s.id, s.degree) << 33) | 0x80000000 AND (s.id << 33) | 0x17FFFFFFF;

-- An edge that the target does not link along exists only because the source does. For the others, the
-- source's own row has to tell; it is of class 2 where the target's is of class 1, and the reverse.
CREATE VIEW backlinks (target, source) AS
SELECT t.name, CAST(coalesce(a.name, (SELECT name FROM snn_node WHERE id = a.neighbor)) AS TEXT)
FROM snn_node t
CROSS JOIN snn_adjacency a ON a.slot BETWEEN coalesce(t.id, t.degree) << 33 AND (t.id << 33) | 0x1FFFFFFFF
WHERE NOT a.linked
   OR EXISTS (SELECT 1 FROM snn_adjacency WHERE slot = (a.neighbor << 33) | (~a.slot & 0x180000000) | t.id);

-- The only view that needs sqrt(), which some builds of SQLite lack. A degree is looked up only for a query
-- that uses a score.
CREATE VIEW scores (source, target, snn, jaccard, cosine) AS
SELECT e.source, e.target, e.snn,
    CAST(e.snn AS REAL) / (s.degree + (SELECT degree FROM snn_node WHERE id = e.target_id) - e.snn),
    (e.snn + 2.0) / sqrt((s.degree + 1.0) * ((SELECT degree FROM snn_node WHERE id = e.target_id) + 1.0))
FROM snn_edge e
JOIN snn_node s ON s.id = e.source_id;

CREATE VIEW histogram (snn, edges) AS
SELECT snn, edges FROM snn_histogram WHERE EXISTS (SELECT 1 FROM snn_figures);

-- A cluster that splits off just above 0 has the smallest positive float as its tau_min. sqlite3's
-- .dump turns that into 0, and some versions do the same to it as a literal, so it is computed here.
CREATE VIEW snn_cluster_range (hierarchy, id, parent, last, tau_min, tau_max, size) AS
SELECT hierarchy, id, parent, last,
    CAST(max(tau_min, iif(parent IS NULL, 0, 1e-300 * 5e-24)) AS NUMERIC),
    tau_max, size
FROM snn_cluster;

CREATE VIEW hierarchy (score, cluster, parent, tau_min, tau_max, size) AS
SELECT h.score, c.id, c.parent, c.tau_min, c.tau_max, c.size
FROM snn_hierarchy h
JOIN snn_cluster_range c ON c.hierarchy = h.id
WHERE h.is_current AND EXISTS (SELECT 1 FROM snn_figures WHERE id = 1);

CREATE VIEW cluster_members (score, cluster, tau_min, tau_max, size, node) AS
SELECT h.score, c.id, c.tau_min, c.tau_max, c.size, m.name
FROM snn_hierarchy h
CROSS JOIN snn_cluster_range c ON c.hierarchy = h.id
CROSS JOIN snn_member m ON m.hierarchy = h.id AND m.cluster BETWEEN c.id AND c.last
WHERE h.is_current AND EXISTS (SELECT 1 FROM snn_figures WHERE id = 1);

-- The same rows, joined from the node outward. The CAST keeps the planner off the index on tau_max.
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

CREATE VIEW status (part, state) AS
SELECT 'weights', CASE
    WHEN EXISTS (SELECT 1 FROM snn_figures) THEN 'current'
    WHEN EXISTS (SELECT 1 FROM snn_hierarchy) OR EXISTS (SELECT 1 FROM snn_level) THEN 'outdated'
    ELSE 'absent'
END
UNION ALL
SELECT known.column1, CASE
    WHEN h.id IS NULL THEN 'absent'
    WHEN h.is_current AND EXISTS (SELECT 1 FROM snn_figures) THEN 'current'
    ELSE 'outdated'
END
FROM (VALUES ('count'), ('jaccard'), ('cosine'), ('jp')) known
LEFT JOIN snn_hierarchy h ON h.score = known.column1;

CREATE VIEW attributes (node, key, value) AS
SELECT node, key, value FROM snn_attribute;

CREATE VIEW clusterings (name, method, clusters, clustered, modularity, is_current) AS
SELECT s.name, s.method,
    (SELECT count(*) FROM snn_saved_cluster WHERE saved = s.id),
    (SELECT coalesce(sum(size), 0) FROM snn_saved_cluster WHERE saved = s.id),
    s.modularity, s.is_current
FROM snn_saved s;

CREATE VIEW memberships (name, node, cluster, size) AS
SELECT s.name, m.node, m.cluster, c.size
FROM snn_saved s
CROSS JOIN snn_saved_member m ON m.saved = s.id
CROSS JOIN snn_saved_cluster c ON c.saved = m.saved AND c.cluster = m.cluster;
