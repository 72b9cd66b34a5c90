-- ?1: a node id, whose rows the WHERE clause picks. A LEFT JOIN, so that an id with no node fails rather than vanishes.
SELECT other.name, a.snn, this.degree, other.degree, {strength}
FROM snn_adjacency a
JOIN snn_node this ON this.id = ?1
LEFT JOIN snn_node other ON other.id = a.neighbor
WHERE {rows}
