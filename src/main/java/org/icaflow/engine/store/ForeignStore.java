package org.icaflow.engine.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.store.h2.DamagedFileException;
import org.icaflow.engine.store.h2.RawDatabase;
import org.icaflow.engine.store.h2.Row;
import org.icaflow.engine.store.h2.Seal;
import org.icaflow.engine.store.h2.Snapshot;

/**
 * Another store, as data: its rows are read without H2's SQL engine, and each is checked before it is believed. Nothing in
 * its folder is locked or written, and no path that it names is opened.
 */
final class ForeignStore implements AutoCloseable {
    private static final Pattern RUN_ID = Pattern.compile("[0-9a-f]{10}");
    private static final Set<String> STATUSES = Set.of("interrupted", "failed", "done");

    /**
     * A run with the rows that belong to it.
     *
     * @param parts its inputs, files and results
     * @param fault why its record cannot be believed, if it cannot
     */
    record Run(Row row, List<Row> parts, List<Row> units, Optional<String> fault) {}

    private final Snapshot file;
    private final RawDatabase raw;
    private final List<String> damage = new ArrayList<>();
    private final Map<String, Row> artifacts = new HashMap<>();
    private final Map<Long, Row> executions = new TreeMap<>(Comparator.reverseOrder());
    private final Map<Long, Row> scopes = new HashMap<>();
    private final Map<String, List<Row>> parts = new HashMap<>();

    /** For each execution that a unit names, whether its key follows from its settings and inputs. */
    private final Map<Long, Boolean> proven = new HashMap<>();

    private ForeignStore(StoreFormat files, Snapshot file, Optional<Seal> seal) throws IOException {
        this.file = file;
        this.raw = open(file, seal);
        files.refuseIfNewer(raw.format());
        raw.rows("artifact").forEach(row -> artifacts.put(row.text("hash"), row));
        raw.rows("execution").forEach(row -> executions.put(row.whole("id"), row));
        raw.rows("scope").forEach(row -> scopes.put(row.whole("id"), row));
        Row.PARTS.stream()
                .flatMap(table -> raw.rows(table).stream())
                .forEach(row -> parts.computeIfAbsent(row.text("run"), first -> new ArrayList<>())
                        .add(row));
    }

    static ForeignStore in(Path folder) {
        StoreFormat files = new StoreFormat(folder);
        BadInputException.require(
                Store.exists(folder),
                "There is no store in " + folder + ". Name the folder that holds " + StoreFormat.DATABASE
                        + ", such as .icaflow.");
        BadInputException.require(
                !Files.exists(files.databaseFile())
                        || Files.isRegularFile(files.databaseFile(), LinkOption.NOFOLLOW_LINKS),
                files.databaseFile() + " is a link or a device, and could lead anywhere. Put the file itself there.");
        try {
            files.checkLabel();
            Optional<Seal> seal = Seal.in(folder);
            Snapshot file = files.snapshot(seal);
            try {
                return new ForeignStore(files, file, seal);
            } catch (DamagedFileException e) {
                file.close();
                throw StoreException.unusable(folder, "is damaged, and nothing in it can be read", seal);
            } catch (RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (IOException | SQLException e) {
            throw new StoreException(folder, e);
        }
    }

    private RawDatabase open(Snapshot file, Optional<Seal> seal) throws IOException {
        Optional<String> loss;
        try {
            RawDatabase whole = RawDatabase.of(file);
            loss = whole.loss(seal);
            if (loss.isEmpty()) {
                return whole;
            }
            whole.close();
        } catch (DamagedFileException e) {
            loss = Optional.empty();
        }
        RawDatabase salvaged = RawDatabase.salvage(file);
        damage.add((seal.isPresent() ? salvaged.loss(seal) : loss)
                .map(lost -> "It " + lost + ".")
                .orElse("Its database is damaged."));
        return salvaged;
    }

    /** Sentences about the store as a whole, of what has been read so far. */
    List<String> damage() {
        return Stream.concat(
                        damage.stream(),
                        raw.unreadable().stream().map(table -> "A part of its table " + table + " cannot be read."))
                .toList();
    }

    /** Each is read and checked when its turn comes. */
    Stream<Run> runs() {
        return raw.rows("run").stream().map(this::checked);
    }

    private Run checked(Row run) {
        long number = run.whole("number");
        List<Row> own = parts.getOrDefault(run.text("id"), List.of());
        List<Row> units = raw.rows("run_unit", RunLog.firstUnit(number), RunLog.lastUnit(number));
        boolean whole =
                run.flag("dropped") || !run.has("parts") || run.whole("parts") == (long) own.size() + units.size();
        boolean intact =
                Stream.of(List.of(run), own, units).flatMap(List::stream).allMatch(Row::isIntact);
        if (!keysHold(own, units) || !whole || !intact || !isWellFormed(run, units)) {
            return new Run(run, own, units, Optional.of("its record is damaged"));
        }
        boolean contained = own.stream()
                .filter(part -> part.table().equals("run_result"))
                .allMatch(result -> staysInside(result.text("name")));
        return new Run(
                run,
                own,
                units,
                contained ? Optional.empty() : Optional.of("it names a result outside its output folder"));
    }

    private boolean isWellFormed(Row run, List<Row> units) {
        try {
            History.plan(run);
            HeadlineColumns.in(run);
            units.stream()
                    .map(unit -> Objects.requireNonNull(scopes.get(unit.whole("scope"))))
                    .distinct()
                    .forEach(History::labels);
            return RUN_ID.matcher(run.text("id")).matches()
                    && (!run.has("resumes")
                            || RUN_ID.matcher(run.text("resumes")).matches())
                    && STATUSES.contains(run.text("status"))
                    && Json.parse(run.text("job")) instanceof Node.Mapping
                    && Json.parse(run.text("environment")) instanceof Node.Mapping
                    && units.stream().allMatch(unit -> scope(unit).isIntact());
        } catch (RuntimeException malformed) {
            return false;
        }
    }

    private static boolean staysInside(String name) {
        return Stream.of(name.split("/", -1)).noneMatch(step -> step.matches("(?s)\\.{0,2}|.*[\\\\:\\x00].*"));
    }

    private boolean keysHold(List<Row> own, List<Row> units) {
        Map<Integer, String> hashes = new HashMap<>();
        own.stream()
                .filter(part -> part.table().equals("run_input"))
                .forEach(input -> hashes.put((int) input.whole("number"), input.text("hash")));
        units.forEach(unit ->
                execution(unit).ifPresent(execution -> hashes.put((int) unit.whole("id"), execution.text("artifact"))));
        boolean hold = true;
        for (Row unit : units) {
            hold &= keyHolds(unit, hashes);
        }
        return hold;
    }

    private boolean keyHolds(Row row, Map<Integer, String> hashes) {
        Execution execution = execution(row)
                .filter(Row::isIntact)
                .map(StoredLedger::execution)
                .orElse(null);
        UnitRecord unit;
        try {
            unit = History.unit(row, Map.of(), execution);
        } catch (RuntimeException malformed) {
            return false;
        }
        boolean holds = unit.keyHolds(hashes) && row.has("execution") == (execution != null);
        // Where an input's own record is lost, this unit says nothing against its execution.
        if (execution != null && hashes.keySet().containsAll(unit.inputs())) {
            proven.merge(execution.id(), holds, Boolean::logicalOr);
        }
        return holds;
    }

    Optional<Row> execution(Row unit) {
        return unit.has("execution") ? Optional.ofNullable(executions.get(unit.whole("execution"))) : Optional.empty();
    }

    Row scope(Row unit) {
        return Objects.requireNonNull(scopes.get(unit.whole("scope")));
    }

    /**
     * Those that can be believed, the latest first, once {@link #runs} has been gone through. One that no readable unit
     * names has only its checksum to speak for it.
     */
    List<Row> executions() {
        return executions.values().stream()
                .filter(row -> row.isIntact() && proven.getOrDefault(row.whole("id"), raw.format() > 1))
                .toList();
    }

    boolean lists(String artifact) {
        return artifacts.containsKey(artifact);
    }

    /** The artifact's content, if it is there and matches its hash. */
    Optional<byte[]> content(String artifact) {
        return Optional.ofNullable(artifacts.get(artifact)).flatMap(raw::content);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            raw.close();
        }
    }
}
