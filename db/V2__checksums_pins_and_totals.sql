-- Every row carries a checksum of its values, as H2 checks none of a page's content. An artifact's chunks have its hash.
ALTER TABLE artifact   ADD checksum INTEGER;
ALTER TABLE execution  ADD checksum INTEGER;
ALTER TABLE run_input  ADD checksum INTEGER;
ALTER TABLE run_file   ADD checksum INTEGER;
ALTER TABLE run_result ADD checksum INTEGER;
ALTER TABLE scope      ADD checksum INTEGER;
ALTER TABLE run_unit   ADD checksum INTEGER;

ALTER TABLE run ADD (
    merged         BOOLEAN, -- it came from another store, so its job is someone else's data
    pin            VARCHAR, -- why gc must keep it, which may be empty; NULL if it is not pinned
    plan           VARCHAR, -- JSON: each stage with its number of units, for those who watch the run

    -- Totals, so that listing runs reads no unit. They are NULL until the run has ended, or the next one has begun.
    executed       BIGINT,
    reused         BIGINT,
    failed         BIGINT,
    parts          BIGINT,  -- how many rows of run_unit, run_input, run_file and run_result are the run's
    recordings     VARCHAR, -- short hashes, joined by spaces; these two outlast the run's other rows in gc
    analyses       VARCHAR,

    -- The headline, where the run has one.
    balanced_error DOUBLE PRECISION,
    low            DOUBLE PRECISION,
    high           DOUBLE PRECISION,
    chance         DOUBLE PRECISION,
    p_value        DOUBLE PRECISION,
    protocol       VARCHAR,
    method         VARCHAR,

    checksum       INTEGER
);

-- The file only grows between rewrites, so what is replaced every few seconds is kept in the folder checkpoints/.
DROP TABLE unit_checkpoint;

-- The file 'seal' repeats this count after each commit. A database with a lower count has lost something.
CREATE TABLE store_state (
    id      INTEGER PRIMARY KEY,
    commits BIGINT NOT NULL
);
INSERT INTO store_state VALUES (1, 0);

CREATE OR REPLACE VIEW audit_runs AS
SELECT id AS run, number, name, status, started, seconds, resumes, dropped, finding, warnings, job, environment,
       merged IS TRUE AS merged, pin IS NOT NULL AS pinned, NULLIF(pin, '') AS note,
       balanced_error, low, high, chance, p_value
FROM run;
GRANT SELECT ON audit_runs TO auditor;
