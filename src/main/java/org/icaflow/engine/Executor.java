package org.icaflow.engine;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.icaflow.artifact.Decoder;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.store.Execution;
import org.icaflow.store.Ledger;
import org.icaflow.store.StoreException;
import org.icaflow.store.UnitRecord;
import org.icaflow.store.UnitRecord.Outcome;

/** Walks routes for one run: reuses each unit that the ledger has, and has the others computed and saved. */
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
        CompletableFuture<Walk> walk =
                CompletableFuture.supplyAsync(() -> route.walk(start, this::resolve, wanted), task -> {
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

    private CompletableFuture<Ref> resolve(Unit<?> unit) {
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
