CREATE VIEW shapes AS
SELECT s.size, s.label AS shape, s.length, c.label AS conjugate, u.row_count AS packed_tableaux
FROM shape s
JOIN shape c ON c.id = s.conjugate_id
LEFT JOIN unit u ON u.shape_id = s.id AND u.kind = 'tableaux';

CREATE VIEW coefficients AS
SELECT f.name AS family, f.basis, s.size, s.label AS shape, m.label AS mu,
  CASE
    WHEN d.id IS NULL THEN n.expression
    WHEN n.terms = 1 THEN n.expression || '/' || d.expression
    ELSE '(' || n.expression || ')/' || d.expression
  END AS expression,
  n.terms, coalesce(d.expression, '1') AS denominator
FROM coefficient c
JOIN family f ON f.id = c.family_id
JOIN shape s ON s.id = c.shape_id
JOIN shape m ON m.id = c.mu_id
LEFT JOIN numerator n ON n.id = c.numerator_id
LEFT JOIN denominator d ON d.id = c.denominator_id;

CREATE VIEW coefficient_terms AS
SELECT family, basis, size, shape, mu,
  CASE WHEN instr(term, 'q^') THEN CAST(substr(term, instr(term, 'q^') + 2) AS INTEGER)
    ELSE instr(term, 'q') > 0 END AS q_exponent,
  CASE WHEN instr(term, 't^') THEN CAST(substr(term, instr(term, 't^') + 2) AS INTEGER)
    ELSE instr(term, 't') > 0 END AS t_exponent,
  CASE WHEN instr(term, 'alpha^') THEN CAST(substr(term, instr(term, 'alpha^') + 6) AS INTEGER)
    ELSE instr(term, 'alpha') > 0 END AS alpha_exponent,
  CASE
    WHEN CAST(term AS INTEGER) = 0 THEN CASE WHEN term LIKE '-%' THEN -1 ELSE 1 END
    WHEN CAST(CAST(term AS INTEGER) AS TEXT) = digits THEN CAST(term AS INTEGER)
    ELSE digits
  END AS coefficient
FROM (
  SELECT f.name AS family, f.basis, s.size, s.label AS shape, m.label AS mu, j.value AS term,
    substr(j.value, 1, instr(j.value || '*', '*') - 1) AS digits
  FROM coefficient c
  JOIN family f ON f.id = c.family_id
  JOIN shape s ON s.id = c.shape_id
  JOIN shape m ON m.id = c.mu_id
  CROSS JOIN numerator n ON n.id = c.numerator_id
  CROSS JOIN json_each('["' || replace(replace(n.expression, ' - ', '","-'), ' + ', '","') || '"]') j
);

CREATE VIEW tableaux AS
SELECT s.size, s.label AS shape, t.filling, c.label AS content, c.length AS letters, t.maj, t.coquinv,
  w.expression AS weight
FROM tableau t
JOIN shape s ON s.id = t.shape_id
JOIN composition c ON c.id = t.content_id
LEFT JOIN weight w ON w.id = t.weight_id;

CREATE VIEW multiline_queues AS
SELECT s.size, s.label AS shape, t.filling, c.length AS sites, c.label AS state, q.particles, q.maj,
  w.expression AS weight
FROM queue q
JOIN tableau t ON t.id = q.tableau_id
JOIN shape s ON s.id = t.shape_id
JOIN composition c ON c.id = q.state_id
LEFT JOIN weight w ON w.id = q.weight_id;

CREATE VIEW pairings AS
SELECT s.size, s.label AS shape, t.filling, l."row", p.position, p.source, p.target, p.label, p.skipped, p.free,
  p.wraps, p.source = p.target AS trivial
FROM tableau t
JOIN shape s ON s.id = t.shape_id
CROSS JOIN queue_layer k ON k.tableau_id = t.id
CROSS JOIN layer l ON l.id = k.layer_id
CROSS JOIN pairing p ON p.layer_id = l.id;

CREATE VIEW formula_terms AS
SELECT f.name AS formula, f.family, f.label AS paper_label, s.size, s.label AS shape, m.label AS mu, c.terms
FROM term_count c
JOIN shape s ON s.id = c.shape_id
JOIN shape m ON m.id = c.mu_id
JOIN formula f ON f.id = c.formula_id;

CREATE VIEW asep_polynomials AS
SELECT s.size, s.label AS shape, r.sites, a.label AS state, b.label AS exponents, w.expression
FROM ring_state z
JOIN ring r ON r.id = z.ring_id
JOIN shape s ON s.id = r.shape_id
JOIN composition a ON a.id = z.state_id
CROSS JOIN asep_term x ON x.state_id = z.state_id
LEFT JOIN composition b ON b.id = x.exponents_id
LEFT JOIN weight w ON w.id = x.weight_id;

CREATE VIEW asep_checks AS
SELECT s.size, s.label AS shape, r.sites, r.qkz_failure IS NULL AS holds, r.qkz_failure AS failure
FROM ring r
JOIN shape s ON s.id = r.shape_id;

CREATE VIEW stationary_laws AS
SELECT s.size, s.label AS shape, r.sites, a.label AS state, w.expression AS probability
FROM ring_state z
JOIN ring r ON r.id = z.ring_id
JOIN shape s ON s.id = r.shape_id
JOIN composition a ON a.id = z.state_id
LEFT JOIN weight w ON w.id = z.probability_id;

CREATE VIEW coverage AS
SELECT u.kind, s.size, count(*) = (SELECT count(*) FROM shape WHERE size = s.size) AS complete,
  count(*) AS shapes, sum(u.row_count) AS row_count, min(m.description) AS method, min(m.checked) AS checked
FROM unit u
JOIN shape s ON s.id = u.shape_id
JOIN method m ON m.id = u.method_id
GROUP BY u.kind, s.size;
