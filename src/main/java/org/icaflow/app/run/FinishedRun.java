package org.icaflow.app.run;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.engine.artifact.Decoder;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.UnitRecord;

/**
 * What {@code predict} reads of a run, from a store or from a crate.
 *
 * @param job checked for safety if it is someone else's
 * @param units of all variants; each has its execution
 * @param artifacts by its hash, an artifact's bytes; it refuses one that is damaged or missing
 */
public record FinishedRun(String id, Job job, List<UnitRecord> units, Function<String, byte[]> artifacts) {
    /** @param reference an id, a unique prefix of one, or "last" */
    public static FinishedRun in(Store store, String reference) {
        RunRecord run = store.history().run(reference);
        BadInputException.require(
                run.status() != RunRecord.Status.RUNNING,
                "Run " + run.id() + " is still running. Name a finished run; 'icaflow runs' lists them.");
        BadInputException.require(
                run.status() == RunRecord.Status.DONE,
                "Run " + run.id() + " is " + Words.of(run.status()) + ". Finish it with 'icaflow resume " + run.id()
                        + "'.");
        Job job = Job.fromJson(run.job());
        if (run.merged()) {
            UntrustedJobCheck.check(job);
        }
        return new FinishedRun(
                run.id(),
                job,
                store.history().units(run.id()),
                hash -> store.ledger()
                        .read(hash)
                        .orElseThrow(() -> new BadInputException(
                                "A stored output of run " + run.id() + " is damaged (artifact " + hash.substring(0, 12)
                                        + "). Run 'icaflow verify', and then the pipeline again.")));
    }

    public <T> T output(UnitRecord unit, Class<T> type) {
        byte[] bytes = artifacts.apply(Objects.requireNonNull(unit.execution()).artifact());
        try {
            return Decoder.decode(bytes, type);
        } catch (RuntimeException e) {
            throw new BadInputException(
                    "The output of " + unit.stage() + " in run " + id
                            + " cannot be read. If a newer icaflow made it, upgrade.",
                    e);
        }
    }
}
