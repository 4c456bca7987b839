package org.icaflow.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.icaflow.base.BadInputException;
import org.icaflow.settings.Json;
import org.icaflow.settings.Node;

/** Reads the records of past runs. */
public final class History {
    private final Database database;

    History(Database database) {
        this.database = database;
    }

    /** The runs that are kept, oldest first. */
    public List<RunRecord> runs() {
        return database.query(sql -> sql.query("SELECT * FROM run WHERE NOT dropped ORDER BY number", History::run));
    }

    /** @param reference an id, a unique prefix of one, or "last" */
    public RunRecord run(String reference) {
        List<RunRecord> runs = runs();
        BadInputException.require(!runs.isEmpty(), "The store has no runs. Start one with 'icaflow run PIPELINE'.");
        String typed = reference.toLowerCase(Locale.ROOT);
        if (typed.equals("last")) {
            return runs.get(runs.size() - 1);
        }
        List<RunRecord> matches =
                runs.stream().filter(run -> run.id().startsWith(typed)).toList();
        BadInputException.require(
                !matches.isEmpty() && !typed.isEmpty(),
                "No run starts with '" + reference + "'. 'icaflow runs' lists them.");
        BadInputException.require(
                matches.size() == 1,
                "'" + reference + "' could be "
                        + matches.stream().map(RunRecord::id).collect(Collectors.joining(" or "))
                        + ". Give more of the id.");
        return matches.get(0);
    }

    /** In the order in which they ended. */
    public List<UnitRecord> units(String run) {
        String text = """
                SELECT e.*, u.id AS unit, u.stage AS called, s.labels, u.outcome, u.inputs, u.error
                FROM run_unit u JOIN scope s ON s.id = u.scope LEFT JOIN execution e ON e.id = u.execution
                WHERE u.id >= ? AND u.id < ? ORDER BY u.id""";
        return database.query(sql -> {
            long number = sql.number("SELECT MAX(number) FROM run WHERE id = ?", run);
            return sql.query(text, History::unit, number << RunLog.UNIT_BITS, (number + 1) << RunLog.UNIT_BITS);
        });
    }

    /** How many of the run's units had each outcome. */
    public Map<UnitRecord.Outcome, Long> outcomes(String run) {
        String text = "SELECT outcome, COUNT(*) FROM audit_units WHERE run = ? GROUP BY outcome";
        return database.query(sql -> sql.query(text, row -> Map.entry(outcome(row), row.getLong(2)), run)).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public List<ArtifactRecord> artifacts() {
        return database.query(sql -> sql.query(
                "SELECT * FROM artifact ORDER BY first_chunk",
                row -> new ArtifactRecord(row.getString("hash"), row.getLong("bytes"), row.getBoolean("damaged"))));
    }

    public List<InputRecord> inputs(String run) {
        return database.query(sql -> {
            Map<Integer, List<FileRecord>> files = new HashMap<>();
            sql.query(
                    "SELECT * FROM run_file WHERE run = ? ORDER BY input, position",
                    row -> files.computeIfAbsent(row.getInt("input"), input -> new ArrayList<>())
                            .add(file(row, "path")),
                    run);
            return sql.query(
                    "SELECT * FROM run_input WHERE run = ? ORDER BY number",
                    row -> new InputRecord(
                            row.getInt("number"),
                            row.getString("name"),
                            row.getString("hash"),
                            files.getOrDefault(row.getInt("number"), List.of())),
                    run);
        });
    }

    public List<FileRecord> results(String run) {
        return database.query(sql ->
                sql.query("SELECT * FROM run_result WHERE run = ? ORDER BY name", row -> file(row, "name"), run));
    }

    private static FileRecord file(ResultSet row, String pathColumn) throws SQLException {
        return new FileRecord(row.getString(pathColumn), row.getString("hash"), row.getLong("bytes"));
    }

    private static RunRecord run(ResultSet row) throws SQLException {
        return new RunRecord(
                row.getString("id"),
                row.getString("name"),
                RunRecord.Status.valueOf(row.getString("status").toUpperCase(Locale.ROOT)),
                row.getObject("started", Instant.class),
                row.getObject("seconds", Double.class),
                row.getString("job"),
                row.getString("environment"),
                Sql.array(row, "stages", String.class),
                Sql.array(row, "warnings", String.class),
                row.getString("resumes"),
                row.getString("finding"));
    }

    private static UnitRecord.Outcome outcome(ResultSet row) throws SQLException {
        return UnitRecord.Outcome.valueOf(row.getString("outcome").toUpperCase(Locale.ROOT));
    }

    private static UnitRecord unit(ResultSet row) throws SQLException {
        Map<String, String> scope = new LinkedHashMap<>();
        ((Node.Mapping) Json.parse(row.getString("labels")))
                .entries()
                .forEach((label, value) -> scope.put(label, value.inline()));
        return new UnitRecord(
                (int) row.getLong("unit"),
                row.getString("called"),
                scope,
                outcome(row),
                row.getString("unit_key") == null ? null : StoredLedger.execution(row),
                ((Node.Sequence) Json.parse(row.getString("inputs")))
                        .items().stream()
                                .map(input -> Integer.valueOf(input.inline()))
                                .toList(),
                row.getString("error"));
    }
}
