-- Candidates for the top ?2 pages. Below id ?1 the id settles ties as name order does; the nodes
-- added since all go to the caller, who sorts.
SELECT name, involvements FROM snn_node
WHERE id IN (SELECT id FROM snn_node WHERE id < ?1 ORDER BY involvements DESC, id LIMIT ?2)
UNION ALL
SELECT name, involvements FROM snn_node WHERE id >= ?1
