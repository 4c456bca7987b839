package org.icaflow.app.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.custom.CustomStages;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Routes;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.base.Sha256;
import org.icaflow.data.study.Study;
import org.icaflow.data.study.StudyFingerprint;
import org.icaflow.engine.SourceFile;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.InputRecord;
import org.icaflow.engine.store.RepeatedRun;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;

/**
 * Answers a job that is the store's latest over again, without starting Camel and without writing its results a second
 * time. The data are looked for and hashed as in any run, and so are the result files. The run is recorded like any other.
 */
record Repetition(Job job, LastRun last) {
    /** Empty if the job, the code or any byte of the data or the results is not what it was. */
    static Optional<Repetition> of(Job job, Path store) {
        return Optional.of(job)
                .filter(Repetition::isSelfContained)
                .flatMap(same -> LastRun.in(store, job))
                .filter(last -> isUnchanged(job, last))
                .map(last -> new Repetition(job, last));
    }

    /** A user's route may log or ask its environment, and a user's stage or a Weka classifier may read other files. */
    private static boolean isSelfContained(Job job) {
        return job.until() == null
                && job.rerun().isEmpty()
                && job.variants().stream()
                        .map(Variant::pipeline)
                        .allMatch(pipeline -> Routes.SHIPPED.contains(pipeline.route())
                                && pipeline.classify().stream().allMatch(classifier -> classifier.weka() == null))
                && CustomStages.all().isEmpty();
    }

    private static boolean isUnchanged(Job job, LastRun last) {
        return last.otherFiles().stream().allMatch(file -> hasHash(Path.of(file.path()), file.sha256()))
                && fingerprints(Studies.of(job, Study::identify)).equals(last.studies());
    }

    private static List<String> fingerprints(List<Study> studies) {
        return studies.stream().map(StudyFingerprint::of).toList();
    }

    private static boolean hasHash(Path file, String sha256) {
        try {
            return Files.isRegularFile(file) && Sha256.of(file).equals(sha256);
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Notes a whole run that has nothing to say but what the next would say too. */
    static void allow(Job job, Path store, Workflow workflow, Plan plan, List<InputRecord> inputs, Outcome outcome)
            throws IOException {
        if (!isSelfContained(job)) {
            return;
        }
        Set<FileRecord> ofStudies = workflow.studies().stream()
                .flatMap(study -> Stream.concat(
                        study.listing().stream(),
                        study.members().stream().flatMap(member -> member.source().files().stream())))
                .map(SourceFile::toRecord)
                .collect(Collectors.toSet());
        List<FileRecord> others = inputs.stream()
                .flatMap(input -> input.files().stream())
                .filter(file -> !ofStudies.contains(file))
                .distinct()
                .toList();
        RunSummary summary = outcome.summary();
        LastRun.Answer answer = new LastRun.Answer(
                summary.finding(),
                summary.headline(),
                outcome.tables(),
                plan.warnings(),
                summary.warnings(),
                outcome.cautions(),
                summary.stages().stream()
                        .map(count -> new StageCount(count.stage(), 0, count.executed() + count.reused(), 0, 0))
                        .toList(),
                summary.files());
        String summaryHash = Sha256.of(job.out().resolve(OutputFolder.SUMMARY));
        new LastRun(summary.id(), fingerprints(workflow.studies()), others, summaryHash, answer).keepIn(store, job);
    }

    /** Empty, with nothing done, if the store or the output folder has moved on. */
    Optional<Outcome> run(Store store, Watcher watcher) {
        return store.repeatable(last.id()).filter(record -> resultsStand()).map(record -> run(store, record, watcher));
    }

    private boolean resultsStand() {
        return Files.isWritable(job.out())
                && hasHash(job.out().resolve(OutputFolder.SUMMARY), last.summaryHash())
                && last.answer().files().stream()
                        .allMatch(file -> hasHash(job.out().resolve(file.path()), file.sha256()));
    }

    private Outcome run(Store store, RepeatedRun record, Watcher watcher) {
        LastRun.Answer answer = last.answer();
        Environment environment = Environment.current();
        RunRecord run = RunRecord.begun(
                job.name(), job.keptIn(store.folder()).toJson(), environment.toJson(), List.of(), List.of(), null);
        watcher.repeating(
                run.id(), answer.stages().stream().mapToLong(StageCount::reused).sum(), answer.dataWarnings());
        RunSummary summary = new RunSummary(
                run.id(),
                run.name(),
                RunRecord.Status.DONE,
                run.started(),
                Duration.between(run.started(), Instant.now()).toMillis() / 1000.0,
                null,
                null,
                answer.finding(),
                answer.headline(),
                answer.warnings(),
                List.of(),
                answer.stages(),
                answer.files(),
                List.of(),
                Nodes.of(job.variants().get(0).pipeline()),
                environment);
        record.enterAs(run, summary.seconds());
        try {
            String summaryHash = OutputFolder.writeSummary(job.out(), summary);
            new LastRun(run.id(), last.studies(), last.otherFiles(), summaryHash, answer).keepIn(store.folder(), job);
        } catch (IOException e) {
            throw new ResultsNotWrittenException(job.out(), e);
        }
        return new Outcome(summary, answer.tables(), answer.cautions(), job.out());
    }
}
