-- Nodes, edges and links, from the links alone: a row's mirror may have been edited by hand.
SELECT
    (SELECT count(*) FROM snn_node),
    count(*) FILTER (WHERE node < neighbor OR NOT coalesce({is_linked_back}, false)),
    count(*)
FROM snn_adjacency a
WHERE linked AND node <> neighbor
