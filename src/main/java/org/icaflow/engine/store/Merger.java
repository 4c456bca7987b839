package org.icaflow.engine.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.store.h2.Artifacts;
import org.icaflow.engine.store.h2.Row;
import org.icaflow.engine.store.h2.Scopes;
import org.icaflow.engine.store.h2.Sql;

/**
 * Brings another store's units and runs into this one. Each unit and each run is one write, and what is here already is
 * passed over, so a merge that was killed can be given again. A run comes only with all that it needs, which keeps this
 * store sound whatever state the other is in.
 */
public final class Merger {
    /**
     * @param runs those that were brought in
     * @param runsAlreadyHere how many of the other store's runs were passed over
     * @param units how many were brought in; artifacts and their bytes likewise
     * @param damage a sentence for each thing that is wrong with the other store, or was left out
     */
    public record Merged(
            List<String> runs,
            int runsAlreadyHere,
            long units,
            long artifacts,
            long artifactBytes,
            List<String> damage) {}

    /** Tells an execution from all others, in any store. */
    private record Identity(String key, String artifact, String run, Instant ended) {
        static Identity of(Row execution) {
            return new Identity(
                    execution.text("unit_key"),
                    execution.text("artifact"),
                    execution.text("run"),
                    execution.time("ended"));
        }
    }

    private final ForeignStore other;
    private final Database database;
    private final Scopes scopes = new Scopes();
    private final Set<String> artifactsHere = new HashSet<>();
    private final Map<Identity, Long> executionsHere = new HashMap<>();
    private final Map<String, Row> runsHere = new HashMap<>();
    private final Set<String> damagedArtifacts = new TreeSet<>();
    private final List<String> leftOut = new ArrayList<>();
    private final List<String> runs = new ArrayList<>();
    private long lowestExecution;
    private long lastRun;
    private int runsAlreadyHere;
    private long units;
    private long artifacts;
    private long artifactBytes;

    private Merger(ForeignStore other, Database database) {
        this.other = other;
        this.database = database;
        database.query(sql -> sql.rows("artifact", "WHERE NOT damaged"))
                .forEach(row -> artifactsHere.add(row.text("hash")));
        database.query(sql -> sql.rows("execution", "")).stream()
                .filter(Row::isIntact)
                .forEach(row -> executionsHere.put(Identity.of(row), row.whole("id")));
        database.query(sql -> sql.rows("run", "")).forEach(row -> runsHere.put(row.text("id"), row));
        lowestExecution = database.query(sql -> Math.min(0, sql.number("SELECT MIN(id) FROM execution")));
        lastRun = database.query(sql -> sql.number("SELECT MAX(number) FROM run"));
    }

    /** Makes the store if it is not there. */
    public static Merged merge(Path from, Path into) {
        try (ForeignStore other = ForeignStore.in(from)) {
            BadInputException.require(
                    !Files.exists(into) || !Files.isSameFile(from, into),
                    from + " is the store that would be merged into. Name the other one, or a new one with --store.");
            try (Store store = Store.write(into, "merging " + from)) {
                Merged merged = new Merger(other, store.database()).bringAll();
                store.flush();
                return merged;
            }
        } catch (IOException e) {
            throw new StoreException(from, e);
        }
    }

    private Merged bringAll() {
        // Only the runs' records show which units have the right key.
        other.runs().forEachOrdered(run -> run.fault().ifPresent(fault -> leaveOut(run, fault)));
        other.executions().forEach(this::bringExecution);
        other.runs().filter(run -> run.fault().isEmpty()).forEachOrdered(this::bringRun);
        List<String> damage = new ArrayList<>(other.damage());
        damagedArtifacts.forEach(hash ->
                damage.add("The artifact " + hash.substring(0, 12) + " is damaged or missing, and was left out."));
        damage.addAll(leftOut);
        return new Merged(runs, runsAlreadyHere, units, artifacts, artifactBytes, damage);
    }

    private void leaveOut(ForeignStore.Run run, String why) {
        leftOut.add("Run " + run.row().text("id") + " was left out: " + why + ".");
    }

    /** False if it is in neither store. */
    private boolean bringArtifact(String hash) {
        if (!artifactsHere.contains(hash) && !damagedArtifacts.contains(hash)) {
            other.content(hash)
                    .ifPresentOrElse(
                            content -> {
                                database.write(content.length, sql -> Artifacts.save(sql, hash, content), () -> {});
                                artifactsHere.add(hash);
                                artifacts++;
                                artifactBytes += content.length;
                            },
                            () -> damagedArtifacts.add(hash));
        }
        return artifactsHere.contains(hash);
    }

    /** With an id below zero, so that where both stores computed a unit, this store's own output goes on being used. */
    private void bringExecution(Row execution) {
        if (bringArtifact(execution.text("artifact")) && !executionsHere.containsKey(Identity.of(execution))) {
            lowestExecution--;
            Row own = execution.with("id", lowestExecution);
            database.write(sql -> sql.put(own));
            executionsHere.put(Identity.of(execution), lowestExecution);
            units++;
        }
    }

    private void bringRun(ForeignStore.Run run) {
        String id = run.row().text("id");
        Row here = runsHere.get(id);
        boolean dropped = run.row().flag("dropped");
        List<Boolean> tablesCame = run.parts().stream()
                .filter(part -> part.table().equals("run_result") && other.lists(part.text("hash")))
                .map(result -> bringArtifact(result.text("hash")))
                .toList();
        if (here != null && !isAhead(run, here)) {
            runsAlreadyHere += dropped ? 0 : 1;
        } else if (tablesCame.contains(false)
                || !run.units().stream()
                        .flatMap(unit -> other.execution(unit).stream())
                        .map(Identity::of)
                        .allMatch(executionsHere::containsKey)) {
            leaveOut(run, "it needs an artifact that is damaged. Once a run has computed that again, merge once more");
        } else {
            long number = here == null ? ++lastRun : here.whole("number");
            Row row = run.row().with("number", number).with("merged", true);
            Row kept = here != null && here.has("pin") ? row.with("pin", here.text("pin")) : row;
            List<Row> renumbered =
                    run.units().stream().map(unit -> renumbered(unit, number)).toList();
            database.write(sql -> write(sql, kept, run.parts(), renumbered));
            runsHere.put(id, kept);
            if (!dropped) {
                runs.add(id);
            }
        }
    }

    /** Whether the other store has more of a run, which gc has dropped here, or which was going on when it came. */
    private boolean isAhead(ForeignStore.Run run, Row here) {
        if (run.row().flag("dropped") || here.flag("dropped")) {
            return !run.row().flag("dropped");
        }
        long number = here.whole("number");
        return !here.has("seconds")
                && (run.row().has("seconds")
                        || run.units().size()
                                > database.query(sql -> sql.number(
                                        "SELECT COUNT(*) FROM run_unit WHERE id BETWEEN ? AND ?",
                                        RunLog.firstUnit(number),
                                        RunLog.lastUnit(number))));
    }

    private Row renumbered(Row unit, long run) {
        return unit.with("id", RunLog.firstUnit(run) + Integer.toUnsignedLong((int) unit.whole("id")))
                .with(
                        "execution",
                        other.execution(unit)
                                .map(Identity::of)
                                .map(executionsHere::get)
                                .orElse(null));
    }

    private void write(Sql sql, Row run, List<Row> parts, List<Row> runUnits) throws SQLException {
        RunLog.removeParts(sql, run);
        for (Row part : parts) {
            sql.put(part);
        }
        for (Row unit : runUnits) {
            sql.put(unit.with("scope", scopes.idOf(other.scope(unit).text("labels"), sql)));
        }
        sql.put(run);
    }
}
