-- Content, by its SHA-256. Chunks are VARBINARY because reading an H2 BLOB can write to the file.
CREATE TABLE artifact (
    hash    CHAR(64) PRIMARY KEY,
    bytes   BIGINT  NOT NULL,
    damaged BOOLEAN NOT NULL DEFAULT FALSE
);
CREATE TABLE artifact_chunk (
    hash     CHAR(64),
    position INTEGER,
    content  VARBINARY NOT NULL,
    PRIMARY KEY (hash, position)
);

-- A run is 'interrupted' from its start until it ends: nobody else can look meanwhile, and a crash needs no repair.
-- A run that gc has dropped stays as a row, so that the units it made can still name it.
CREATE TABLE run (
    id          VARCHAR PRIMARY KEY,
    number      INTEGER GENERATED ALWAYS AS IDENTITY,
    name        VARCHAR NOT NULL,
    status      VARCHAR NOT NULL,
    started     TIMESTAMP(3) WITH TIME ZONE NOT NULL,
    seconds     DOUBLE PRECISION,
    job         VARCHAR NOT NULL,
    environment VARCHAR NOT NULL,
    warnings    VARCHAR ARRAY NOT NULL,
    resumes     VARCHAR,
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
CREATE TABLE run_unit (
    run       VARCHAR,
    number    INTEGER,
    stage     VARCHAR NOT NULL,
    scope     VARCHAR NOT NULL,
    outcome   VARCHAR NOT NULL,
    execution BIGINT,
    inputs    INTEGER ARRAY NOT NULL,
    error     VARCHAR,
    PRIMARY KEY (run, number)
);
CREATE TABLE run_result (
    run   VARCHAR,
    name  VARCHAR,
    hash  CHAR(64) NOT NULL,
    bytes BIGINT   NOT NULL,
    PRIMARY KEY (run, name)
);

-- The views are what docs/store.md promises to auditors.
CREATE VIEW audit_runs AS
SELECT id AS run, name, status, started, seconds, resumes, dropped, job, environment, warnings FROM run;

CREATE VIEW audit_units AS
SELECT u.run, u.number AS unit, u.stage, u.scope, u.outcome, e.unit_key, e.version, e.settings, e.artifact,
       e.run AS made_by, e.seconds, e.warnings, u.inputs, u.error
FROM run_unit u LEFT JOIN execution e ON e.id = u.execution;

CREATE VIEW audit_files AS
SELECT f.run, f.input, i.name, f.path, f.hash AS sha256, f.bytes
FROM run_file f JOIN run_input i ON i.run = f.run AND i.number = f.input;

CREATE VIEW audit_results AS
SELECT run, name, hash AS sha256, bytes FROM run_result;

CREATE VIEW audit_artifacts AS
SELECT hash AS sha256, bytes, damaged FROM artifact;
