-- Format 3: the view of strengths, as it is in a store that has never kept any. See kept_strengths.sql.

-- Inserting a row into it sets the strength of that edge.
CREATE VIEW snn_strength (source, target, snn, strength) AS
SELECT source, target, snn, NULL FROM snn_edge;
CREATE TRIGGER snn_strength_insert INSTEAD OF INSERT ON snn_strength
BEGIN
    SELECT RAISE(ABORT, 'this store keeps no strengths; import its graph again with --strength');
END;

CREATE VIEW strengths (source, target, snn, strength) AS
SELECT source, target, snn, strength FROM snn_strength;

CREATE TRIGGER snn_strengths_update INSTEAD OF UPDATE OF strength ON strengths
BEGIN
    INSERT INTO snn_strength VALUES (old.source, old.target, NULL, new.strength);
END;

CREATE TRIGGER snn_strengths_refuses_update INSTEAD OF UPDATE OF source, target, snn ON strengths
BEGIN SELECT RAISE(ABORT, 'of the columns of strengths, only strength can be set; for the edges themselves, edit links'); END;
CREATE TRIGGER snn_strengths_refuses_insert INSTEAD OF INSERT ON strengths
BEGIN SELECT RAISE(ABORT, 'strengths takes no INSERT: make the edge by INSERT INTO links, and then UPDATE its strength'); END;
CREATE TRIGGER snn_strengths_refuses_delete INSTEAD OF DELETE ON strengths
BEGIN SELECT RAISE(ABORT, 'strengths takes no DELETE: set the strength to NULL, or DELETE the edge FROM links'); END;
