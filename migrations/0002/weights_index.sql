-- Format 2: what `index --weights` adds. While the index is there, snn_edge has this form.

-- With the node and the copied name, so that a query seldom needs the table.
CREATE INDEX snn_adjacency_by_weight ON snn_adjacency (snn, (slot >> 33) & 2147483647, name) WHERE slot & 0x100000000;

-- No index can serve a weight that an expression turns into NULL, so here snn_weight does that, and every query
-- goes weight by weight. The node's id is compared twice: the first form finds a row's node, and the second,
-- which has no affinity, finds a node's rows in the index.
DROP VIEW snn_edge;
CREATE VIEW snn_edge (source_id, target_id, source, target, snn) AS
SELECT s.id, a.slot & 2147483647, s.name,
    CAST(coalesce(a.name, (SELECT name FROM snn_node WHERE id = a.slot & 2147483647)) AS TEXT),
    w.shown
FROM snn_weight w
CROSS JOIN snn_adjacency a ON a.snn = w.stored AND a.slot & 0x100000000
JOIN snn_node s ON s.id = (a.slot >> 33) & 2147483647 AND +s.id = (a.slot >> 33) & 2147483647;
