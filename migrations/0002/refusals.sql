-- Format 2: what to do instead of an edit that a view cannot take.
-- Each stands back if the user has put a trigger for that edit on that view, unless it is a TEMP one, which no
-- view of the store can see.
-- scores has none: in a SQLite without sqrt(), a trigger on it would make every ALTER TABLE fail.

CREATE TRIGGER snn_edges_refuses_insert INSTEAD OF INSERT ON edges
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'edges' AND head LIKE '% OF INSERT %')
BEGIN SELECT RAISE(ABORT, 'edges takes no INSERT: edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_edges_refuses_update INSTEAD OF UPDATE ON edges
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'edges' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'edges takes no UPDATE: edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_edges_refuses_delete INSTEAD OF DELETE ON edges
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'edges' AND head LIKE '% OF DELETE %')
BEGIN SELECT RAISE(ABORT, 'edges takes no DELETE: edit links instead, by INSERT or DELETE, and then run snndb compute'); END;

CREATE TRIGGER snn_neighbors_refuses_insert INSTEAD OF INSERT ON neighbors
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'neighbors' AND head LIKE '% OF INSERT %')
BEGIN SELECT RAISE(ABORT, 'neighbors takes no INSERT: edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_neighbors_refuses_update INSTEAD OF UPDATE ON neighbors
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'neighbors' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'neighbors takes no UPDATE: edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_neighbors_refuses_delete INSTEAD OF DELETE ON neighbors
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'neighbors' AND head LIKE '% OF DELETE %')
BEGIN SELECT RAISE(ABORT, 'neighbors takes no DELETE: edit links instead, by INSERT or DELETE, and then run snndb compute'); END;

CREATE TRIGGER snn_backlinks_refuses_insert INSTEAD OF INSERT ON backlinks
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'backlinks' AND head LIKE '% OF INSERT %')
BEGIN SELECT RAISE(ABORT, 'backlinks takes no INSERT: edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_backlinks_refuses_update INSTEAD OF UPDATE ON backlinks
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'backlinks' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'backlinks takes no UPDATE: edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_backlinks_refuses_delete INSTEAD OF DELETE ON backlinks
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'backlinks' AND head LIKE '% OF DELETE %')
BEGIN SELECT RAISE(ABORT, 'backlinks takes no DELETE: edit links instead, by INSERT or DELETE, and then run snndb compute'); END;

CREATE TRIGGER snn_links_refuses_update INSTEAD OF UPDATE ON links
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'links' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'links takes no UPDATE: DELETE the link and INSERT the new one'); END;

CREATE TRIGGER snn_nodes_refuses_degree INSTEAD OF UPDATE OF degree ON nodes
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'nodes' AND (head LIKE '% OF UPDATE ON ' OR head LIKE '% OF UPDATE OF% DEGREE %'))
BEGIN SELECT RAISE(ABORT, 'these columns of nodes are derived: only node can be set; keep figures of your own in attributes'); END;
CREATE TRIGGER snn_nodes_refuses_triangles INSTEAD OF UPDATE OF triangles ON nodes
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'nodes' AND (head LIKE '% OF UPDATE ON ' OR head LIKE '% OF UPDATE OF% TRIANGLES %'))
BEGIN SELECT RAISE(ABORT, 'these columns of nodes are derived: only node can be set; keep figures of your own in attributes'); END;
CREATE TRIGGER snn_nodes_refuses_involvements INSTEAD OF UPDATE OF involvements ON nodes
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'nodes' AND (head LIKE '% OF UPDATE ON ' OR head LIKE '% OF UPDATE OF% INVOLVEMENTS %'))
BEGIN SELECT RAISE(ABORT, 'these columns of nodes are derived: only node can be set; keep figures of your own in attributes'); END;

CREATE TRIGGER snn_histogram_refuses_insert INSTEAD OF INSERT ON histogram
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'histogram' AND head LIKE '% OF INSERT %')
BEGIN SELECT RAISE(ABORT, 'histogram takes no INSERT: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_histogram_refuses_update INSTEAD OF UPDATE ON histogram
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'histogram' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'histogram takes no UPDATE: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_histogram_refuses_delete INSTEAD OF DELETE ON histogram
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'histogram' AND head LIKE '% OF DELETE %')
BEGIN SELECT RAISE(ABORT, 'histogram takes no DELETE: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;

CREATE TRIGGER snn_hierarchy_refuses_insert INSTEAD OF INSERT ON hierarchy
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'hierarchy' AND head LIKE '% OF INSERT %')
BEGIN SELECT RAISE(ABORT, 'hierarchy takes no INSERT: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_hierarchy_refuses_update INSTEAD OF UPDATE ON hierarchy
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'hierarchy' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'hierarchy takes no UPDATE: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_hierarchy_refuses_delete INSTEAD OF DELETE ON hierarchy
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'hierarchy' AND head LIKE '% OF DELETE %')
BEGIN SELECT RAISE(ABORT, 'hierarchy takes no DELETE: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;

CREATE TRIGGER snn_cluster_members_refuses_insert INSTEAD OF INSERT ON cluster_members
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'cluster_members' AND head LIKE '% OF INSERT %')
BEGIN SELECT RAISE(ABORT, 'cluster_members takes no INSERT: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_cluster_members_refuses_update INSTEAD OF UPDATE ON cluster_members
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'cluster_members' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'cluster_members takes no UPDATE: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_cluster_members_refuses_delete INSTEAD OF DELETE ON cluster_members
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'cluster_members' AND head LIKE '% OF DELETE %')
BEGIN SELECT RAISE(ABORT, 'cluster_members takes no DELETE: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;

CREATE TRIGGER snn_node_clusters_refuses_insert INSTEAD OF INSERT ON node_clusters
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'node_clusters' AND head LIKE '% OF INSERT %')
BEGIN SELECT RAISE(ABORT, 'node_clusters takes no INSERT: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_node_clusters_refuses_update INSTEAD OF UPDATE ON node_clusters
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'node_clusters' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'node_clusters takes no UPDATE: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;
CREATE TRIGGER snn_node_clusters_refuses_delete INSTEAD OF DELETE ON node_clusters
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'node_clusters' AND head LIKE '% OF DELETE %')
BEGIN SELECT RAISE(ABORT, 'node_clusters takes no DELETE: it is derived from the graph; edit links instead, by INSERT or DELETE, and then run snndb compute'); END;

CREATE TRIGGER snn_status_refuses_insert INSTEAD OF INSERT ON status
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'status' AND head LIKE '% OF INSERT %')
BEGIN SELECT RAISE(ABORT, 'status takes no INSERT: snndb compute and snndb index bring its parts up to date'); END;
CREATE TRIGGER snn_status_refuses_update INSTEAD OF UPDATE ON status
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'status' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'status takes no UPDATE: snndb compute and snndb index bring its parts up to date'); END;
CREATE TRIGGER snn_status_refuses_delete INSTEAD OF DELETE ON status
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'status' AND head LIKE '% OF DELETE %')
BEGIN SELECT RAISE(ABORT, 'status takes no DELETE: snndb compute and snndb index bring its parts up to date'); END;

CREATE TRIGGER snn_clusterings_refuses_insert INSTEAD OF INSERT ON clusterings
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'clusterings' AND head LIKE '% OF INSERT %')
BEGIN SELECT RAISE(ABORT, 'clusterings takes no INSERT: snndb clusters --save keeps a result, and DELETE removes one'); END;
CREATE TRIGGER snn_clusterings_refuses_update INSTEAD OF UPDATE ON clusterings
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'clusterings' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'clusterings takes no UPDATE: snndb clusters --save keeps a result, and DELETE removes one'); END;

CREATE TRIGGER snn_memberships_refuses_insert INSTEAD OF INSERT ON memberships
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'memberships' AND head LIKE '% OF INSERT %')
BEGIN SELECT RAISE(ABORT, 'memberships takes no INSERT: keep groups of your own in attributes, or DELETE a whole result from clusterings'); END;
CREATE TRIGGER snn_memberships_refuses_update INSTEAD OF UPDATE ON memberships
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'memberships' AND head LIKE '% OF UPDATE %')
BEGIN SELECT RAISE(ABORT, 'memberships takes no UPDATE: keep groups of your own in attributes, or DELETE a whole result from clusterings'); END;
CREATE TRIGGER snn_memberships_refuses_delete INSTEAD OF DELETE ON memberships
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'memberships' AND head LIKE '% OF DELETE %')
BEGIN SELECT RAISE(ABORT, 'memberships takes no DELETE: keep groups of your own in attributes, or DELETE a whole result from clusterings'); END;
