package org.icaflow.app.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.base.AtomicFiles;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.engine.walk.Executor;
import org.icaflow.engine.walk.Journal;
import org.icaflow.engine.walk.Walk;
import org.icaflow.report.Report;
import org.icaflow.report.ReportPage;
import org.icaflow.report.RunFacts;
import org.icaflow.report.methods.Methods;
import org.jspecify.annotations.Nullable;

/** Writes a run's result files, its reports and its run.json. */
final class Publishing {
    private final Job job;
    private final RunRecord run;
    private final Plan plan;
    private final Journal journal;
    private final Executor executor;
    private final OutputFolder folder;
    private final IntSupplier analysesTried;
    private final Sweep sweep = new Sweep();
    private final Set<String> publishedWarnings = new LinkedHashSet<>();
    private @Nullable Published last;

    Publishing(
            Job job,
            RunRecord run,
            Plan plan,
            Journal journal,
            Executor executor,
            OutputFolder folder,
            IntSupplier analysesTried) {
        this.job = job;
        this.run = run;
        this.plan = plan;
        this.journal = journal;
        this.executor = executor;
        this.folder = folder;
        this.analysesTried = analysesTried;
    }

    /** A route may publish more than once; the last gives the report. */
    void publish(int index, Walk walk) throws IOException {
        Variant variant = job.variants().get(index);
        String prefix = job.isSweep() ? Sweep.folderOf(index, variant) + "/" : "";
        List<Published> all = publish(walk, variant.pipeline());
        if (!all.isEmpty() && job.until() == null && journal.units().stream().allMatch(unit -> unit.error() == null)) {
            plan.idle().examine(index, variant, other -> givesTheSame(all, walk, other));
        }
        for (Published published : all) {
            last = published;
            publishedWarnings.addAll(published.warnings());
            write(prefix, published.files());
            if (job.isSweep()) {
                sweep.add(index, variant, published);
                List<UnitRecord> own = journal.units().stream()
                        .filter(unit -> variant.label().equals(unit.scope().get("variant")))
                        .toList();
                writeReport(prefix, published.report(), variant.pipeline(), own);
            }
        }
    }

    private List<Published> publish(Walk walk, Pipeline pipeline) {
        return walk.publications().stream()
                .map(publication -> Vocabularies.publisher(publication.publisher())
                        .publish(executor.outputs(publication).with(pipeline)))
                .toList();
    }

    private boolean givesTheSame(List<Published> published, Walk walk, Pipeline other) {
        RunFacts facts = new Facts(run, plan.stages(), List.of(), List.of(), 0).of(other, List.of());
        try {
            return hash(publish(walk, other), facts).equals(hash(published, facts));
        } catch (BadInputException refused) {
            return false;
        }
    }

    private static String hash(List<Published> all, RunFacts facts) {
        MessageDigest digest = Sha256.digest();
        try (OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
            for (Published published : all) {
                AtomicFiles.Content.of(published.text()
                                + ReportPage.of(published.report(), facts).html())
                        .writeTo(out);
                for (ResultFile file : published.files()) {
                    file.content().writeTo(out);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Sha256.hex(digest);
    }

    Outcome finish() throws IOException {
        List<UnitRecord> units = journal.units();
        List<String> failures = UnitMessages.failures(plan.stages(), units);
        Published published = sweep.isEmpty() ? last : sweep.published();
        if (published != null && job.isSweep()) {
            write("", published.files());
        }
        Report report = published == null ? withoutResults(failures) : published.report();
        Pipeline pipeline = job.variants().get(0).pipeline();
        boolean whole = failures.isEmpty() && job.until() == null;
        // An unfinished run leaves the last whole results, and their report, in place.
        if (published != null
                || folder.stale(sources()).stream()
                        .noneMatch(file -> file.path().endsWith(".csv"))) {
            writeReport("", report, pipeline, units);
        }
        List<FileRecord> stale = folder.stale(sources());
        List<String> warnings = new ArrayList<>(published == null ? List.of() : report.cautions());
        warnings.addAll(warnings(units));
        if (whole) {
            folder.remove(stale);
            List<String> tables = stale.stream()
                    .map(FileRecord::path)
                    .filter(name -> name.matches("[^/]*\\.csv"))
                    .toList();

            if (!tables.isEmpty()) {
                warnings.add("This run's results replace an earlier run's " + String.join(", ", tables)
                        + " in the output folder. To keep both, use --out.");
            }
        } else if (!stale.isEmpty()) {
            warnings.add(job.out() + " still holds results of an earlier run; run.json lists them as stale_files.");
        }
        RunSummary summary = new RunSummary(
                run.id(),
                run.name(),
                failures.isEmpty() ? RunRecord.Status.DONE : RunRecord.Status.FAILED,
                run.started(),
                Duration.between(run.started(), Instant.now()).toMillis() / 1000.0,
                run.resumes(),
                job.until(),
                report.finding(),
                published == null ? null : published.headline(),
                warnings.stream().distinct().toList(),
                failures,
                UnitRecord.byStage(plan.stages(), List.of(), units),
                folder.written(),
                whole ? List.of() : stale,
                Nodes.of(pipeline),
                Environment.fromJson(run.environment()));
        folder.finish(summary);
        return new Outcome(
                summary,
                published == null ? "" : published.text(),
                published == null ? List.of() : report.cautions(),
                job.out());
    }

    private Report withoutResults(List<String> failures) {
        String finding;
        if (!failures.isEmpty()) {
            finding = "The run failed before it had results.";
        } else {
            finding = job.until() == null
                    ? "The route ran to its end, but has no publish: step."
                    : "The run stopped after the stage " + job.until() + ", as asked.";
        }
        return new Report(finding, failures, List.of(), new Methods());
    }

    private List<String> warnings(List<UnitRecord> units) {
        return Stream.of(
                        plan.warnings(),
                        List.copyOf(publishedWarnings),
                        plan.idle().warnings(),
                        executor.repairs(),
                        UnitMessages.warnings(plan.stages(), units))
                .flatMap(List::stream)
                .toList();
    }

    private void writeReport(String prefix, Report report, Pipeline pipeline, List<UnitRecord> units)
            throws IOException {
        RunFacts facts = new Facts(run, plan.stages(), units, journal.inputs(), analysesTried.getAsInt())
                .of(pipeline, warnings(units));
        ReportPage page = ReportPage.of(report, facts);
        List<ResultFile> files = new ArrayList<>();
        page.figures()
                .forEach(figure ->
                        files.add(ResultFile.of("figures/" + figure.name(), AtomicFiles.Content.of(figure.content()))));
        files.add(ResultFile.of("report.html", AtomicFiles.Content.of(page.html())));
        write(prefix, files);
    }

    private void write(String prefix, List<ResultFile> files) throws IOException {
        folder.write(
                files.stream()
                        .map(file -> ResultFile.of(prefix + file.name(), file.content()))
                        .toList(),
                sources());
    }

    private List<Path> sources() {
        return journal.inputs().stream()
                .flatMap(input -> input.files().stream())
                .map(file -> Path.of(file.path()))
                .toList();
    }
}
