-- Content, by its SHA-256: the units' outputs, and the runs' small result tables.
CREATE TABLE artifact (
    hash        CHAR(64) PRIMARY KEY,
    bytes       BIGINT  NOT NULL,
    first_chunk BIGINT  NOT NULL,
    damaged     BOOLEAN NOT NULL
);
-- An artifact's chunks have consecutive ids. They are only ever appended, so a repair need not touch a damaged page.
-- They are VARBINARY because reading an H2 BLOB can write to the file.
CREATE TABLE artifact_chunk (
    id      BIGINT PRIMARY KEY,
    content VARBINARY NOT NULL
);

-- A run is 'interrupted' from its start until it ends: nobody else can look meanwhile, and a crash needs no repair.
-- A run that gc has dropped stays as a row, so that the units it made can still name it.
CREATE TABLE run (
    number      INTEGER PRIMARY KEY,
    id          VARCHAR NOT NULL UNIQUE,
    name        VARCHAR NOT NULL,
    status      VARCHAR NOT NULL,
    started     TIMESTAMP(3) WITH TIME ZONE NOT NULL,
    seconds     DOUBLE PRECISION,
    job         VARCHAR NOT NULL,
    environment VARCHAR NOT NULL,
    stages      VARCHAR ARRAY NOT NULL,
    warnings    VARCHAR ARRAY NOT NULL,
    resumes     VARCHAR,
    finding     VARCHAR,
    dropped     BOOLEAN NOT NULL DEFAULT FALSE
);

-- One finished computation of a unit. It commits together with its artifact.
CREATE TABLE execution (
    id       BIGINT PRIMARY KEY,
    unit_key CHAR(64) NOT NULL,
    stage    VARCHAR  NOT NULL,
    version  INTEGER  NOT NULL,
    settings VARCHAR  NOT NULL,
    artifact CHAR(64) NOT NULL,
    run      VARCHAR  NOT NULL,
    ended    TIMESTAMP(3) WITH TIME ZONE NOT NULL,
    seconds  DOUBLE PRECISION NOT NULL,
    warnings VARCHAR ARRAY NOT NULL
);
CREATE INDEX execution_by_key ON execution (unit_key);

-- How far a long unit has come.
CREATE TABLE unit_checkpoint (
    unit_key CHAR(64) PRIMARY KEY,
    hash     CHAR(64)  NOT NULL,
    state    VARBINARY NOT NULL
);

-- Within a run, inputs and units are numbered in one sequence, and a unit lists the numbers that it read.
CREATE TABLE run_input (
    run    VARCHAR,
    number INTEGER,
    name   VARCHAR  NOT NULL,
    hash   CHAR(64) NOT NULL,
    PRIMARY KEY (run, number)
);
CREATE TABLE run_file (
    run      VARCHAR,
    input    INTEGER,
    position INTEGER,
    path     VARCHAR  NOT NULL,
    hash     CHAR(64) NOT NULL,
    bytes    BIGINT   NOT NULL,
    PRIMARY KEY (run, input, position)
);
CREATE TABLE run_result (
    run   VARCHAR,
    name  VARCHAR,
    hash  CHAR(64) NOT NULL,
    bytes BIGINT   NOT NULL,
    PRIMARY KEY (run, name)
);

-- Every run lists all its units, reused ones too, so these rows are kept small: runs share the labels of a place in a
-- route, and the id, which is the run's number times 2^32 plus the unit's, needs no index.
CREATE TABLE scope (
    id     INTEGER PRIMARY KEY,
    labels VARCHAR NOT NULL
);
CREATE TABLE run_unit (
    id        BIGINT PRIMARY KEY,
    stage     VARCHAR NOT NULL,
    scope     INTEGER NOT NULL,
    outcome   VARCHAR NOT NULL,
    execution BIGINT,
    inputs    VARCHAR NOT NULL, -- JSON, since an H2 array ends at 65,536 items and a unit may read more
    error     VARCHAR
);

-- The views are what docs/store.md promises to auditors.
CREATE VIEW audit_runs AS
SELECT id AS run, number, name, status, started, seconds, resumes, dropped, finding, warnings, job, environment
FROM run;

CREATE VIEW audit_units AS
SELECT r.id AS run, CAST(MOD(u.id, 4294967296) AS INTEGER) AS unit, u.stage, s.labels AS scope, u.outcome, u.inputs,
       e.unit_key, e.version, e.settings, e.artifact, e.run AS made_by, e.ended, e.seconds, e.warnings, u.error
FROM run r
JOIN run_unit u ON u.id BETWEEN r.number * 4294967296 AND r.number * 4294967296 + 4294967295
JOIN scope s ON s.id = u.scope
LEFT JOIN execution e ON e.id = u.execution;

CREATE VIEW audit_inputs AS
SELECT run, number AS input, name, hash AS sha256 FROM run_input;

CREATE VIEW audit_files AS
SELECT f.run, f.input, i.name, f.path, f.hash AS sha256, f.bytes
FROM run_file f JOIN run_input i ON i.run = f.run AND i.number = f.input;

CREATE VIEW audit_results AS
SELECT run, name, hash AS sha256, bytes FROM run_result;

CREATE VIEW audit_artifacts AS
SELECT hash AS sha256, bytes, damaged FROM artifact;

-- H2 keeps its functions that reach files from a user who is no administrator.
CREATE USER auditor PASSWORD '';
GRANT SELECT ON audit_runs, audit_units, audit_inputs, audit_files, audit_results, audit_artifacts TO auditor;
