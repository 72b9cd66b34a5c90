-- Nodes, edges and links, from the links alone: a row's mirror may have been edited by hand.
SELECT
    (SELECT count(*) FROM snn_node),
    count(*) FILTER (WHERE node < neighbor OR NOT EXISTS (
        SELECT 1 FROM snn_adjacency WHERE node = a.neighbor AND neighbor = a.node AND linked
    )),
    count(*)
FROM snn_adjacency a
WHERE linked AND node <> neighbor
