package org.icaflow.engine.walk;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.engine.Computed;
import org.icaflow.engine.Failures;
import org.icaflow.engine.Input;
import org.icaflow.engine.Memo;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Scratch;
import org.icaflow.engine.SourceFile;
import org.icaflow.engine.Unit;
import org.icaflow.engine.Workers;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.Ledger;
import org.icaflow.engine.store.StoreException;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.engine.store.UnitRecord.Outcome;

/**
 * Walks routes for one run: reuses each unit that the ledger has, and has the others computed and saved.
 *
 * <p>A unit ends in one of four ways, and the {@link Journal} records which:
 *
 * <ul>
 *   <li><b>Shared.</b> An earlier call in this run has the same key, as when a stage that reads no labels is reached
 *       once for each permutation. The first call claims the key before it starts any work, and later ones wait for it,
 *       so nothing is computed twice. If the first fails, they are missing too and only it is recorded.
 *   <li><b>Reused.</b> The ledger has the key. The artifact is not read until something asks for its value.
 *   <li><b>Executed.</b> The workers compute it. Its source files are checked once more, since a file that changed
 *       meanwhile would put new content under the old hash. Then the artifact and its "done" mark are saved together.
 *       The walk goes on at once, but the {@link Listener} is told only when the commit is on the device, so that a
 *       crash loses nothing that the user saw finished.
 *   <li><b>Failed.</b> Whatever the stage throws becomes a missing reference, and the rest of the route goes on.
 * </ul>
 *
 * <p>A failure of the store is no failure of a unit: nothing more could be kept. It ends {@link #execute} at once,
 * without waiting for the units under way, which is why the walk has a thread of its own.
 *
 * <p>Later units always read an output by decoding its stored bytes, never the object that was computed. A resumed run
 * therefore sees what an unbroken one does. An artifact that fails its hash is computed again by the thread that reads
 * it, and must come out the same, because the keys of later units already hold that hash.
 */
public final class Executor {
    private final String run;
    private final Reuse reuse;
    private final Ledger ledger;
    private final Workers workers;
    private final Journal journal;
    private final Listener listener;
    private final Memo memo = new Memo();
    private final List<String> repairs = new CopyOnWriteArrayList<>();

    /** The first call with each key; later ones share its outcome. */
    private final Map<String, CompletableFuture<Ref>> firstCalls = new ConcurrentHashMap<>();

    private final Map<String, Execution> executions = new ConcurrentHashMap<>();

    /** Fails when the store does, so that the run ends without computing what could not be kept. */
    private final CompletableFuture<Walk> aborted = new CompletableFuture<>();

    public Executor(String run, Reuse reuse, Workers workers, Journal journal, Listener listener) {
        this.run = run;
        this.reuse = reuse;
        this.ledger = reuse.ledger();
        this.workers = workers;
        this.journal = journal;
        this.listener = listener;
    }

    /** A failed unit is recorded in the journal, and stops only the units that depend on it. */
    public Walk execute(Route route, Start start, Predicate<String> wanted) {
        start.givens().forEach(journal::add);
        Resolver resolver = new Resolver() {
            @Override
            public CompletableFuture<Ref> resolve(Unit<?> unit) {
                return shareOrResolve(unit);
            }

            @Override
            public void log(String line) {
                listener.logged(line);
            }
        };
        CompletableFuture<Walk> walk =
                CompletableFuture.supplyAsync(() -> route.walk(start, resolver, wanted, null), task -> {
                    Thread daemon = new Thread(task, "icaflow-walk");
                    daemon.setDaemon(true);
                    daemon.start();
                });
        return Failures.await(walk.applyToEither(aborted, done -> done));
    }

    public Outputs outputs(Walk.Publication publication) {
        return new Outputs(publication.scope(), publication.refs(), memo);
    }

    /** Adds to the {@link #repairs}. */
    public void repaired(String sentence) {
        repairs.add(sentence);
    }

    /** A sentence for each thing that had to be put right on the way, such as a damaged artifact. */
    public List<String> repairs() {
        return List.copyOf(repairs);
    }

    private CompletableFuture<Ref> shareOrResolve(Unit<?> unit) {
        CompletableFuture<Unit<?>> go = new CompletableFuture<>();
        CompletableFuture<Ref> own = go.thenCompose(this::reuseOrCompute);
        CompletableFuture<Ref> first = firstCalls.putIfAbsent(unit.key(), own);
        if (first != null) {
            return first.thenApply(ref -> shared(unit, ref));
        }
        go.complete(unit);
        return own.whenComplete((ref, failure) -> {
            if (failure != null) {
                aborted.completeExceptionally(failure);
            }
        });
    }

    private CompletableFuture<Ref> reuseOrCompute(Unit<?> unit) {
        Optional<Execution> stored = reuse.of(unit);
        if (stored.isPresent()) {
            int number = journal.nextNumber();
            listener.ended(journal.add(number, unit, Outcome.REUSED, stored.get(), null));
            return CompletableFuture.completedFuture(ref(number, unit, stored.get()));
        }
        return workers.submit(unit, memo, new StoredScratch(unit, ledger, listener))
                .thenApply(computed -> {
                    int number = journal.nextNumber();
                    return ref(number, unit, save(number, unit, computed));
                })
                .exceptionally(failure -> failed(unit, failure));
    }

    private Execution save(int number, Unit<?> unit, Computed computed) {
        for (Ref input : unit.inputs()) {
            if (input.given() != null) {
                input.given().files().forEach(SourceFile::requireUnchanged);
            }
        }
        Execution execution = new Execution(
                ledger.nextExecutionId(),
                unit.key(),
                unit.stage().name(),
                unit.stage().version(),
                unit.canonicalSettings(),
                Sha256.of(computed.artifact()),
                run,
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                computed.seconds(),
                computed.warnings());
        ledger.save(execution, computed.artifact());
        UnitRecord record = journal.add(number, unit, Outcome.EXECUTED, execution, null);
        ledger.whenSafe(() -> listener.ended(record));
        return execution;
    }

    private Ref failed(Unit<?> unit, Throwable failure) {
        if (Failures.unwrapped(failure) instanceof StoreException fatal) {
            throw fatal;
        }
        listener.ended(journal.add(journal.nextNumber(), unit, Outcome.FAILED, null, Failures.explain(failure)));
        return Ref.unloaded(unit.stage(), Ref.State.MISSING, "");
    }

    private Ref shared(Unit<?> unit, Ref first) {
        Execution execution = executions.get(unit.key());
        if (execution == null) {
            return first;
        }
        int number = journal.nextNumber();
        journal.add(number, unit, Outcome.SHARED, execution, null);
        return new Ref(first.name(), first.state(), first.input(), number, unit, null, first.warnings());
    }

    private Ref ref(int number, Unit<?> unit, Execution execution) {
        executions.put(unit.key(), execution);
        Class<?> type = unit.stage().output();
        String hash = execution.artifact();
        Input input = new Input(
                type,
                hash,
                () -> memo.get(type.getName() + hash, Object.class, () -> {
                    byte[] artifact = ledger.read(hash).orElseGet(() -> recompute(number, unit, hash));
                    return Decoder.decode(artifact, type);
                }));
        return new Ref(unit.stage().name(), Ref.State.READY, input, number, unit, null, execution.warnings());
    }

    /** Damage shows only when an artifact is read, so the reader makes it again on the spot. */
    private byte[] recompute(int number, Unit<?> unit, String hash) {
        ledger.markDamaged(hash);
        repairs.add("The stored output of " + unit.describe() + " was damaged (artifact " + hash.substring(0, 12)
                + "), and was computed again.");
        Computed computed = unit.compute(memo, Scratch.NONE);
        BadInputException.require(
                save(number, unit, computed).artifact().equals(hash),
                unit.describe() + " was damaged, and came out differently this time. Run again to carry that onward.");
        return computed.artifact();
    }
}
