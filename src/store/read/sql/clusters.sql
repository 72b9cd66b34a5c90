-- The members of hierarchy ?1's clusters at tau ?2 that have at least ?3 nodes, cluster by cluster.
-- Every cluster with tau_max >= ?2 lies inside one of them, so the cost follows the answer.
SELECT c.id, m.node, m.name
FROM snn_cluster c INDEXED BY snn_cluster_by_tau
CROSS JOIN snn_member m ON m.hierarchy = c.hierarchy AND m.cluster BETWEEN c.id AND c.last
WHERE c.hierarchy = ?1 AND c.tau_max >= ?2 AND {tau_min} <= ?2 AND c.size >= ?3
