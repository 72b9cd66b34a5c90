-- The nodes reached from node ?1 over edges that score at least ?2; the parts in braces are filled in.
-- UNION over the node alone visits each node once. Carrying a path or a depth would list paths.
WITH RECURSIVE reached (id) AS (
    SELECT ?1
    UNION
    SELECT a.neighbor FROM reached CROSS JOIN snn_adjacency a ON {rows} WHERE {score} >= ?2
)
SELECT id FROM reached
