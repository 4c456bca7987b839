-- The headline names its metric. balanced_error repeats the value where it is one, and is all that older runs have.
ALTER TABLE run ADD (
    metric                      VARCHAR,
    metric_value                DOUBLE PRECISION,
    verdict                     VARCHAR,
    uncalibrated_balanced_error DOUBLE PRECISION,
    r2                          DOUBLE PRECISION,
    mae                         DOUBLE PRECISION,
    baseline_mae                DOUBLE PRECISION,
    cautions                    VARCHAR ARRAY -- those of the warnings that belong with the finding
);

CREATE OR REPLACE VIEW audit_runs AS
SELECT id AS run, number, name, status, started, seconds, resumes, dropped, finding, warnings, job, environment,
       merged IS TRUE AS merged, pin IS NOT NULL AS pinned, NULLIF(pin, '') AS note,
       balanced_error, low, high, chance, p_value,
       COALESCE(metric, NVL2(balanced_error, 'balanced_error', NULL)) AS metric,
       COALESCE(metric_value, balanced_error) AS metric_value,
       verdict, uncalibrated_balanced_error, r2, mae, baseline_mae, protocol, method, cautions
FROM run;
GRANT SELECT ON audit_runs TO auditor;
