-- The nodes that link to node ?1. An edge it does not link along exists only because they do.
SELECT neighbor
FROM snn_adjacency a
WHERE node = ?1
  AND (NOT linked OR (SELECT linked FROM snn_adjacency WHERE node = a.neighbor AND neighbor = a.node))
