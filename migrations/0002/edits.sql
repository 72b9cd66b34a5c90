-- Format 2: the edits that its views take, from any client.
-- They avoid OR IGNORE, which the conflict clause of the user's statement overrides.

-- The user's own triggers on views, each with the words of its head, as 'CREATE TRIGGER T INSTEAD OF DELETE ON '.
-- It goes through the text a character or a comment at a time, and puts one space for all that is between two words.
CREATE VIEW snn_own_trigger (on_view, head) AS
WITH RECURSIVE scan (on_view, head, rest) AS (
    SELECT lower(tbl_name), '', upper(sql) FROM sqlite_schema
    WHERE type = 'trigger' AND name NOT GLOB 'snn_*' AND sql LIKE '%INSTEAD%'
    UNION ALL
    SELECT on_view,
        iif(rest GLOB '[A-Z0-9_]*', head || substr(rest, 1, 1), rtrim(head) || ' '),
        substr(rest, CASE substr(rest, 1, 2)
            WHEN '--' THEN instr(rest || char(10), char(10)) + 1
            WHEN '/*' THEN instr(substr(rest, 3), '*/') + 4
            ELSE 2
        END)
    FROM scan WHERE rest <> '' AND head NOT LIKE '% INSTEAD OF % ON '
)
SELECT on_view, head FROM scan WHERE head LIKE '% INSTEAD OF % ON ';

-- Not a view to read: inserting a name into it fails unless a node may have that name.
CREATE VIEW snn_name_check (name) AS SELECT NULL WHERE 0;
CREATE TRIGGER snn_name_check_insert INSTEAD OF INSERT ON snn_name_check
BEGIN
    SELECT RAISE(ABORT, 'a node''s name must not be NULL or empty') WHERE coalesce(new.name, '') = '';

    -- Python binds a numpy integer as a blob of its bytes.
    SELECT RAISE(ABORT, 'a node''s name must be text or a number, not a blob; in Python, pass int(x) or str(x)')
    WHERE typeof(new.name) = 'blob';

    SELECT RAISE(ABORT, 'a node''s name must not hold a NUL character') WHERE instr(CAST(new.name AS BLOB), x'00');
END;

-- Nor this: inserting a name into it makes the node, unless it is there.
CREATE VIEW snn_new_node (name) AS SELECT NULL WHERE 0;
CREATE TRIGGER snn_new_node_insert INSTEAD OF INSERT ON snn_new_node
BEGIN
    INSERT INTO snn_name_check VALUES (new.name);
    INSERT INTO snn_node (id, name)
    SELECT (SELECT coalesce(max(id) + 1, 0) FROM snn_node), CAST(new.name AS TEXT)
    WHERE NOT EXISTS (SELECT 1 FROM snn_node WHERE name = CAST(new.name AS TEXT));
END;

-- For any two nodes, the two slots that the row from one to the other can have, and the name to copy into it.
-- An import copies no longer one either.
CREATE VIEW snn_pair (node, neighbor, source, target, linked_slot, unlinked_slot, copy) AS
SELECT node, neighbor, source, target,
    (node << 33) | (iif(is_first, 2, 1) << 31) | neighbor,
    (node << 33) | (iif(is_first, 3, 0) << 31) | neighbor,
    iif(length(CAST(target AS BLOB)) <= 16 OR EXISTS (SELECT 1 FROM snn_copies_all_names), target, NULL)
FROM (
    SELECT s.id AS node, t.id AS neighbor, s.name AS source, t.name AS target, CASE
        WHEN s.magnitude <> t.magnitude THEN s.magnitude < t.magnitude
        WHEN s.magnitude < 0 THEN s.name > t.name
        ELSE s.name < t.name
    END AS is_first
    FROM snn_name_order s, snn_name_order t
    WHERE s.id <> t.id
);

-- For each node, every slot that a row of one of its edges can have, at either end.
CREATE VIEW snn_slots_around (node, slot) AS
SELECT n.id, CASE kind.column1 WHEN -1 THEN a.slot ELSE (a.neighbor << 33) | (kind.column1 << 31) | n.id END
FROM snn_node n
CROSS JOIN snn_adjacency a ON a.slot BETWEEN n.id << 33 AND (n.id << 33) | 0x1FFFFFFFF
CROSS JOIN (VALUES (-1), (0), (1), (2), (3)) kind;

-- links

CREATE TRIGGER snn_links_insert INSTEAD OF INSERT ON links
BEGIN
    INSERT INTO snn_new_node VALUES (new.source), (new.target);

    -- If only the reverse link is there, its edge gains this one.
    UPDATE snn_adjacency
    SET slot = (SELECT linked_slot FROM snn_pair WHERE source = CAST(new.source AS TEXT) AND target = CAST(new.target AS TEXT))
    WHERE slot = (SELECT unlinked_slot FROM snn_pair WHERE source = CAST(new.source AS TEXT) AND target = CAST(new.target AS TEXT));

    -- If there is no edge, it gets its two rows. Their weight is a stand-in, which no view shows.
    INSERT INTO snn_adjacency (slot, snn, name)
    SELECT linked_slot, 0, copy FROM snn_pair
    WHERE source = CAST(new.source AS TEXT) AND target = CAST(new.target AS TEXT)
      AND NOT EXISTS (SELECT 1 FROM snn_adjacency WHERE slot = linked_slot);

    INSERT INTO snn_adjacency (slot, snn, name)
    SELECT unlinked_slot, 0, copy FROM snn_pair
    WHERE source = CAST(new.target AS TEXT) AND target = CAST(new.source AS TEXT)
      AND NOT EXISTS (SELECT 1 FROM snn_adjacency WHERE slot = linked_slot)
      AND NOT EXISTS (SELECT 1 FROM snn_adjacency WHERE slot = unlinked_slot);
END;

CREATE TRIGGER snn_links_delete INSTEAD OF DELETE ON links
BEGIN
    UPDATE snn_adjacency
    SET slot = (SELECT unlinked_slot FROM snn_pair WHERE source = old.source AND target = old.target)
    WHERE slot = (SELECT linked_slot FROM snn_pair WHERE source = old.source AND target = old.target);

    -- With no link left either way, the edge goes.
    DELETE FROM snn_adjacency
    WHERE slot IN (
        SELECT unlinked_slot FROM snn_pair WHERE source = old.source AND target = old.target
        UNION ALL
        SELECT unlinked_slot FROM snn_pair WHERE source = old.target AND target = old.source
    ) AND NOT EXISTS (
        SELECT 1 FROM snn_adjacency
        WHERE slot = (SELECT linked_slot FROM snn_pair WHERE source = old.target AND target = old.source)
    );
END;

-- nodes. Format 1 took no edit of it, so a user may have a trigger there that means something else. Ours stand back.

CREATE TRIGGER snn_nodes_insert INSTEAD OF INSERT ON nodes
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'nodes' AND head LIKE '% OF INSERT %')
BEGIN
    INSERT INTO snn_new_node VALUES (new.node);
END;

CREATE TRIGGER snn_nodes_delete INSTEAD OF DELETE ON nodes
WHEN NOT EXISTS (SELECT 1 FROM snn_own_trigger WHERE on_view = 'nodes' AND head LIKE '% OF DELETE %')
BEGIN
    DELETE FROM snn_node WHERE name = old.node;
END;

CREATE TRIGGER snn_nodes_rename INSTEAD OF UPDATE OF node ON nodes
WHEN new.node IS NOT old.node AND NOT EXISTS (
    SELECT 1 FROM snn_own_trigger
    WHERE on_view = 'nodes' AND (head LIKE '% OF UPDATE ON ' OR head LIKE '% OF UPDATE OF% NODE %')
)
BEGIN
    INSERT INTO snn_name_check VALUES (new.node);
    SELECT RAISE(ABORT, 'another node has that name; to merge the two, insert its links for the other and delete it')
    WHERE EXISTS (SELECT 1 FROM snn_node WHERE name = CAST(new.node AS TEXT) AND name <> old.node);
    UPDATE snn_node SET name = CAST(new.node AS TEXT) WHERE name = old.node;
END;

CREATE TRIGGER snn_node_takes_its_rows BEFORE DELETE ON snn_node
BEGIN
    DELETE FROM snn_adjacency WHERE slot IN (SELECT slot FROM snn_slots_around WHERE node = old.id);
    DELETE FROM snn_attribute WHERE node = old.name;
    DELETE FROM snn_point WHERE node = old.name;
    DELETE FROM snn_saved_member WHERE node = old.name;
    UPDATE snn_saved SET is_current = 0 WHERE is_current;
END;

CREATE TRIGGER snn_node_renames_its_rows AFTER UPDATE OF name ON snn_node
WHEN new.name <> old.name
BEGIN
    -- The other end of an edge may come first now.
    UPDATE snn_adjacency
    SET (slot, name) = (
        SELECT iif(snn_adjacency.linked, p.linked_slot, p.unlinked_slot), p.copy FROM snn_pair p
        WHERE p.node = snn_adjacency.node AND p.neighbor = snn_adjacency.neighbor
    )
    WHERE slot IN (SELECT slot FROM snn_slots_around WHERE node = new.id);

    -- A graph that was replaced may have left rows under the new name. Where they clash, the node's own win.
    DELETE FROM snn_attribute WHERE node = new.name AND key IN (SELECT key FROM snn_attribute WHERE node = old.name);
    DELETE FROM snn_saved_member
    WHERE node = new.name AND saved IN (SELECT saved FROM snn_saved_member WHERE node = old.name);
    UPDATE snn_attribute SET node = new.name WHERE node = old.name;
    UPDATE snn_point SET node = new.name WHERE node = old.name;
    UPDATE snn_saved_member SET node = new.name WHERE node = old.name;
    UPDATE snn_saved SET is_current = 0 WHERE is_current;
END;

-- attributes. One whose value is NULL is one that is not there.

-- Not a view to read either. is_known spares the test for the node: a graph that was replaced may have left rows under
-- names that are gone, and those can still be updated.
CREATE VIEW snn_new_attribute (node, key, value, is_known) AS SELECT NULL, NULL, NULL, NULL WHERE 0;
CREATE TRIGGER snn_new_attribute_insert INSTEAD OF INSERT ON snn_new_attribute
BEGIN
    INSERT INTO snn_name_check VALUES (new.node);
    SELECT RAISE(ABORT, 'there is no node of that name; INSERT INTO nodes makes one')
    WHERE NOT new.is_known AND NOT EXISTS (SELECT 1 FROM snn_node WHERE name = CAST(new.node AS TEXT));
    SELECT RAISE(ABORT, 'an attribute''s key must not be NULL or empty') WHERE coalesce(new.key, '') = '';
    SELECT RAISE(ABORT, 'an attribute must be text or a number, not a blob; in Python, pass int(x) or float(x)')
    WHERE 'blob' IN (typeof(new.key), typeof(new.value));

    INSERT INTO snn_attribute (key, node, value) SELECT new.key, new.node, new.value WHERE new.value IS NOT NULL;
END;

CREATE TRIGGER snn_attributes_insert INSTEAD OF INSERT ON attributes
BEGIN
    INSERT INTO snn_new_attribute VALUES (new.node, new.key, new.value, 0);
END;

CREATE TRIGGER snn_attributes_update INSTEAD OF UPDATE ON attributes
BEGIN
    -- Under OR IGNORE, the insert below would otherwise lose the value.
    SELECT RAISE(ABORT, 'that node has an attribute with that key already; delete it first')
    WHERE EXISTS (
        SELECT 1 FROM snn_attribute
        WHERE key = CAST(new.key AS TEXT) AND node = CAST(new.node AS TEXT) AND (key, node) <> (old.key, old.node)
    );
    DELETE FROM snn_attribute WHERE key = old.key AND node = old.node;
    INSERT INTO snn_new_attribute VALUES (new.node, new.key, new.value, new.node IS old.node);
END;

CREATE TRIGGER snn_attributes_delete INSTEAD OF DELETE ON attributes
BEGIN
    DELETE FROM snn_attribute WHERE key = old.key AND node = old.node;
END;

-- clusterings

CREATE TRIGGER snn_clusterings_delete INSTEAD OF DELETE ON clusterings
BEGIN
    DELETE FROM snn_saved WHERE name = old.name;
END;

CREATE TRIGGER snn_saved_takes_its_rows AFTER DELETE ON snn_saved
BEGIN
    DELETE FROM snn_saved_cluster WHERE saved = old.id;
    DELETE FROM snn_saved_member WHERE saved = old.id;
END;

CREATE TRIGGER snn_saved_member_deleted AFTER DELETE ON snn_saved_member
BEGIN
    UPDATE snn_saved_cluster SET size = size - 1 WHERE saved = old.saved AND cluster = old.cluster;
    DELETE FROM snn_saved_cluster WHERE saved = old.saved AND cluster = old.cluster AND size = 0;
END;

-- As in format 1, a write by another client marks the derived data outdated. A change to the graph does the
-- same to kept results.

CREATE TRIGGER snn_node_joins_the_graph AFTER INSERT ON snn_node
BEGIN
    UPDATE snn_saved SET is_current = 0 WHERE is_current;
END;

CREATE TRIGGER snn_adjacency_inserted AFTER INSERT ON snn_adjacency
BEGIN
    DELETE FROM snn_figures;
    UPDATE snn_saved SET is_current = 0 WHERE is_current;
END;

CREATE TRIGGER snn_adjacency_updated AFTER UPDATE ON snn_adjacency
BEGIN
    DELETE FROM snn_figures;
    UPDATE snn_saved SET is_current = 0 WHERE is_current AND new.slot <> old.slot;
END;

CREATE TRIGGER snn_adjacency_deleted AFTER DELETE ON snn_adjacency
BEGIN
    DELETE FROM snn_figures;
    UPDATE snn_saved SET is_current = 0 WHERE is_current;
END;

CREATE TRIGGER snn_figures_deleted AFTER DELETE ON snn_figures BEGIN UPDATE snn_weight SET shown = NULL; END;
CREATE TRIGGER snn_weight_inserted AFTER INSERT ON snn_weight BEGIN DELETE FROM snn_figures; END;
CREATE TRIGGER snn_weight_updated AFTER UPDATE ON snn_weight BEGIN DELETE FROM snn_figures; END;
CREATE TRIGGER snn_weight_deleted AFTER DELETE ON snn_weight BEGIN DELETE FROM snn_figures; END;
