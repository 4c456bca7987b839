package org.icaflow.engine.store;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.StageCount;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.store.h2.Row;
import org.icaflow.engine.store.h2.Sql;
import org.jspecify.annotations.Nullable;

/** Reads the records of past runs. */
public final class History {

    private final Database database;
    private final Set<String> liveRuns;

    History(Database database, Set<String> liveRuns) {
        this.database = database;
        this.liveRuns = liveRuns;
    }

    /** The runs that are kept, oldest first. */
    public List<RunRecord> runs() {
        return database.query(sql -> rows(sql).stream()
                .filter(row -> !row.flag("dropped"))
                .map(this::run)
                .toList());
    }

    /** A store's own runs keep their order whatever its clock has done. Merged ones fall in by their start. */
    static List<Row> rows(Sql sql) throws SQLException {
        List<Row> rows = new ArrayList<>(sql.rows("run", "ORDER BY number"));
        Map<Row, Instant> places = new HashMap<>();
        Instant latest = Instant.MIN;
        for (Row row : rows) {
            Instant started = row.time("started");
            latest = row.flag("merged") || started.isBefore(latest) ? latest : started;
            places.put(row, row.flag("merged") ? started : latest);
        }
        rows.sort(Comparator.comparing(places::get));
        return rows;
    }

    /** @param analyses how many different ones the store has seen on the run's recordings */
    public record Listed(RunRecord run, RunTotals totals, int analyses) {}

    /** As {@link #runs}, with what a list of them shows. */
    public List<Listed> listed() {
        return database.query(sql -> {
            List<Row> rows = rows(sql);
            List<RunTotals> totals = new ArrayList<>();
            RunTotals.Tried tried = new RunTotals.Tried();
            for (Row row : rows) {
                RunTotals own = totals(sql, row);
                totals.add(own);
                tried.add(own.recordings(), own.analyses());
            }
            return IntStream.range(0, rows.size())
                    .filter(i -> !rows.get(i).flag("dropped"))
                    .mapToObj(i -> new Listed(
                            run(rows.get(i)),
                            totals.get(i),
                            tried.on(totals.get(i).recordings())))
                    .toList();
        });
    }

    /** Worked out from its units where the run's row does not have them. */
    static RunTotals totals(Sql sql, Row run) throws SQLException {
        Optional<RunTotals> kept = RunTotals.in(run);
        String id = run.text("id");
        return kept.isPresent()
                ? kept.get()
                : RunTotals.of(units(sql, run.whole("number")), inputs(sql, id), results(sql, id));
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
        if (matches.isEmpty() && !typed.isEmpty()) {
            BadInputException.require(
                    database.query(sql -> sql.number("SELECT COUNT(*) FROM run WHERE LOCATE(?, id) = 1", typed)) == 0,
                    "Run " + reference + " was dropped by gc. 'icaflow runs' lists those that are kept.");
        }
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
        return database.query(sql -> units(sql, sql.number("SELECT MAX(number) FROM run WHERE id = ?", run)));
    }

    static List<Row> unitRows(Sql sql, long run) throws SQLException {
        return sql.rows(
                "run_unit", "WHERE id BETWEEN ? AND ? ORDER BY id", RunLog.firstUnit(run), RunLog.lastUnit(run));
    }

    private static List<UnitRecord> units(Sql sql, long run) throws SQLException {
        Map<Long, Map<String, String>> scopes = new HashMap<>();
        Map<Long, Execution> executions = new HashMap<>();
        List<UnitRecord> units = new ArrayList<>();
        for (Row unit : unitRows(sql, run)) {
            long scope = unit.whole("scope");
            if (!scopes.containsKey(scope)) {
                sql.rows("scope", "WHERE id = ?", scope).forEach(row -> scopes.put(scope, labels(row)));
            }
            long execution = unit.has("execution") ? unit.whole("execution") : 0;
            if (!executions.containsKey(execution)) {
                sql.rows("execution", "WHERE id = ?", execution)
                        .forEach(row -> executions.put(execution, StoredLedger.execution(row)));
            }
            units.add(unit(unit, Objects.requireNonNull(scopes.get(scope)), executions.get(execution)));
        }
        return units;
    }

    static Map<String, String> labels(Row scope) {
        Map<String, String> labels = new LinkedHashMap<>();
        ((Node.Mapping) Json.parse(scope.text("labels")))
                .entries()
                .forEach((label, value) -> labels.put(label, value.inline()));
        return Collections.unmodifiableMap(labels);
    }

    static UnitRecord unit(Row row, Map<String, String> scope, @Nullable Execution execution) {
        return new UnitRecord(
                (int) row.whole("id"),
                row.text("stage"),
                scope,
                row.constant("outcome", UnitRecord.Outcome.class),
                execution,
                ((Node.Sequence) Json.parse(row.text("inputs")))
                        .items().stream()
                                .map(input -> Integer.valueOf(input.inline()))
                                .toList(),
                row.textOrNull("error"));
    }

    /** Each stage with the number of units that the run set out to have. Release 0.1.0 recorded none. */
    public List<StageCount> plan(String run) {
        return database.query(sql -> sql.rows("run", "WHERE id = ?", run)).stream()
                .flatMap(row -> plan(row).stream())
                .toList();
    }

    static List<StageCount> plan(Row run) {
        return run.has("plan")
                ? ((Node.Sequence) Json.parse(run.text("plan")))
                        .items().stream()
                                .map(stage -> Binder.bind(StageCount.class, stage))
                                .toList()
                : List.of();
    }

    /** Whether the store has that content, as far as is known without reading it. */
    public boolean holds(String sha256) {
        return database.query(sql -> sql.number("SELECT COUNT(*) FROM artifact WHERE hash = ? AND NOT damaged", sha256))
                > 0;
    }

    public List<ArtifactRecord> artifacts() {
        return database.query(sql -> sql.rows("artifact", "ORDER BY first_chunk").stream()
                .map(row -> new ArtifactRecord(row.text("hash"), row.whole("bytes"), row.flag("damaged")))
                .toList());
    }

    public List<InputRecord> inputs(String run) {
        return database.query(sql -> inputs(sql, run));
    }

    private static List<InputRecord> inputs(Sql sql, String run) throws SQLException {
        Map<Long, List<FileRecord>> files = sql.rows("run_file", "WHERE run = ? ORDER BY input, position", run).stream()
                .collect(Collectors.groupingBy(
                        row -> row.whole("input"), Collectors.mapping(row -> file(row, "path"), Collectors.toList())));
        return sql.rows("run_input", "WHERE run = ? ORDER BY number", run).stream()
                .map(row -> new InputRecord(
                        (int) row.whole("number"),
                        row.text("name"),
                        row.text("hash"),
                        files.getOrDefault(row.whole("number"), List.of())))
                .toList();
    }

    public List<FileRecord> results(String run) {
        return database.query(sql -> results(sql, run));
    }

    private static List<FileRecord> results(Sql sql, String run) throws SQLException {
        return sql.rows("run_result", "WHERE run = ? ORDER BY name", run).stream()
                .map(row -> file(row, "name"))
                .toList();
    }

    private static FileRecord file(Row row, String pathColumn) {
        return new FileRecord(row.text(pathColumn), row.text("hash"), row.whole("bytes"));
    }

    private RunRecord run(Row row) {
        RunRecord.Status status = row.constant("status", RunRecord.Status.class);
        return new RunRecord(
                row.text("id"),
                row.text("name"),
                status == RunRecord.Status.INTERRUPTED && liveRuns.contains(row.text("id"))
                        ? RunRecord.Status.RUNNING
                        : status,
                row.time("started"),
                row.has("seconds") ? row.real("seconds") : null,
                row.text("job"),
                row.text("environment"),
                row.texts("stages"),
                row.texts("warnings"),
                row.textOrNull("resumes"),
                row.textOrNull("finding"),
                HeadlineColumns.in(row),
                row.has("cautions") ? row.texts("cautions") : List.of(),
                row.flag("merged"),
                row.textOrNull("pin"));
    }
}
