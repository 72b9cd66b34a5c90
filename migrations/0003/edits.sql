-- Format 3: what an edit by any client does to its tables.

CREATE TRIGGER snn_saved_takes_its_trail AFTER DELETE ON snn_saved
BEGIN
    DELETE FROM snn_saved_trail WHERE saved = old.id;
    DELETE FROM snn_saved_group WHERE saved = old.id;
END;

CREATE TRIGGER snn_link_of_points_inserted AFTER INSERT ON snn_adjacency
BEGIN UPDATE snn_recipe SET links_are_edited = 1 WHERE NOT links_are_edited; END;
CREATE TRIGGER snn_link_of_points_deleted AFTER DELETE ON snn_adjacency
BEGIN UPDATE snn_recipe SET links_are_edited = 1 WHERE NOT links_are_edited; END;

-- This also fires for a point that is renamed, as it must: names settle ties between neighbours.
CREATE TRIGGER snn_link_of_points_updated AFTER UPDATE OF slot ON snn_adjacency
BEGIN UPDATE snn_recipe SET links_are_edited = 1 WHERE NOT links_are_edited; END;

-- As in format 2, but a new strength leaves the weights current.
CREATE TRIGGER snn_adjacency_updated AFTER UPDATE OF slot, snn, name ON snn_adjacency
BEGIN
    DELETE FROM snn_figures;
    UPDATE snn_saved SET is_current = 0 WHERE is_current AND new.slot <> old.slot;
END;
