CREATE VIEW expansions AS
SELECT f.name AS family, f.basis, s.size, s.label AS shape, m.label AS mu,
  CASE
    WHEN d.id IS NULL THEN n.expression
    WHEN n.terms = 1 THEN n.expression || '/' || d.expression
    ELSE '(' || n.expression || ')/' || d.expression
  END AS expression
FROM expansion_term x
JOIN family f ON f.id = x.family_id
JOIN shape s ON s.id = x.shape_id
JOIN shape m ON m.id = x.mu_id
LEFT JOIN numerator n ON n.id = x.numerator_id
LEFT JOIN denominator d ON d.id = x.denominator_id
UNION ALL
SELECT CAST('HLQp' AS TEXT), CAST('s' AS TEXT), m.size, m.label, s.label,
  CASE
    WHEN d.id IS NULL THEN n.expression
    WHEN n.terms = 1 THEN n.expression || '/' || d.expression
    ELSE '(' || n.expression || ')/' || d.expression
  END AS expression
FROM expansion_term x
JOIN family f ON f.id = x.family_id AND f.name = 'schur' AND f.basis = 'HLP'
JOIN shape s ON s.id = x.shape_id
JOIN shape m ON m.id = x.mu_id
JOIN unit u ON u.kind = 'expansions' AND u.shape_id = m.id
LEFT JOIN numerator n ON n.id = x.numerator_id
LEFT JOIN denominator d ON d.id = x.denominator_id;

CREATE VIEW kostka AS
SELECT CAST(CASE family WHEN 'H' THEN 'qt' ELSE 'foulkes' END AS TEXT) AS kind, size, mu AS lambda, shape AS mu,
  expression
FROM expansions
WHERE family IN ('H', 'HLQp') AND basis = 's'
UNION ALL
SELECT CAST('modified' AS TEXT), size, mu, shape, expression
FROM coefficients
WHERE family = 'Ht' AND basis = 's'
  AND shape IN (SELECT label FROM unit JOIN shape ON id = shape_id WHERE kind = 'kostka');

CREATE VIEW products AS
SELECT f.name AS family, s.size, a.label AS "first", b.label AS second, s.label AS shape,
  CASE
    WHEN d.id IS NULL THEN n.expression
    WHEN n.terms = 1 THEN n.expression || '/' || d.expression
    ELSE '(' || n.expression || ')/' || d.expression
  END AS expression
FROM product_term x
JOIN family f ON f.id = x.family_id
JOIN shape a ON a.id = x.first_id
JOIN shape b ON b.id = x.second_id
JOIN shape s ON s.id = x.shape_id
LEFT JOIN numerator n ON n.id = x.numerator_id
LEFT JOIN denominator d ON d.id = x.denominator_id;

CREATE VIEW nonsymmetric_polynomials AS
SELECT s.size, a.length AS variables, a.label AS composition, b.label AS exponents,
  CASE
    WHEN d.id IS NULL THEN n.expression
    WHEN n.terms = 1 THEN n.expression || '/' || d.expression
    ELSE '(' || n.expression || ')/' || d.expression
  END AS expression,
  s.label AS shape
FROM nonsymmetric e
JOIN shape s ON s.id = e.shape_id
JOIN composition a ON a.id = e.composition_id
CROSS JOIN nonsymmetric_term x ON x.composition_id = e.composition_id
LEFT JOIN composition b ON b.id = x.exponents_id
LEFT JOIN numerator n ON n.id = x.numerator_id
LEFT JOIN denominator d ON d.id = x.denominator_id;

CREATE VIEW conjecture_checks AS
SELECT s.size, s.label AS shape, CAST(c.failure IS NULL AS INTEGER) AS holds, c.failure
FROM conjecture_check c
JOIN shape s ON s.id = c.shape_id;
