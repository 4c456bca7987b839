package org.icaflow.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.run.Outcome;
import org.icaflow.app.run.RunSummary;
import org.icaflow.app.run.Runner;
import org.icaflow.app.run.Watcher;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Headline;
import org.icaflow.base.StageCount;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.store.RunRecord;
import org.jspecify.annotations.Nullable;

/** A run of a pipeline file that has ended. It used the store and wrote the files as {@code icaflow run} does. */
public final class PipelineRun {
    /** The options of {@code icaflow run}, with its defaults. */
    public static final class Builder {
        private final Path pipeline;
        private final List<String> overrides = new ArrayList<>();
        private final List<String> rerun = new ArrayList<>();
        private Path store = Path.of(".icaflow");
        private int threads = Runtime.getRuntime().availableProcessors();
        private @Nullable String until;
        private @Nullable Path out;

        private Builder(Path pipeline) {
            this.pipeline = pipeline;
        }

        /** Overrides a dotted key with a YAML value. */
        public Builder set(String key, String value) {
            overrides.add(key + "=" + value);
            return this;
        }

        public Builder rerun(String stage) {
            rerun.add(stage);
            return this;
        }

        public Builder until(String stage) {
            until = stage;
            return this;
        }

        public Builder store(Path folder) {
            store = folder;
            return this;
        }

        public Builder out(Path folder) {
            out = folder;
            return this;
        }

        public Builder threads(int count) {
            threads = count;
            return this;
        }

        /**
         * Returns when the run has ended, well or with failed units. Do not interrupt the thread meanwhile.
         *
         * @throws IllegalArgumentException if the pipeline or its data are refused
         * @throws RuntimeException if the store is in use, or it or the results cannot be written
         */
        public PipelineRun run() {
            return Arguments.checked(() -> {
                BadInputException.require(threads >= 1, "threads must be at least 1");
                Job job = PipelineFile.read(pipeline, overrides).with(rerun, until, out);
                return new PipelineRun(new Runner(store, () -> new LocalWorkers(threads), new Watcher() {}).run(job));
            });
        }
    }

    private final RunSummary summary;
    private final Path folder;

    private PipelineRun(Outcome outcome) {
        summary = outcome.summary();
        folder = outcome.folder();
    }

    public static Builder of(Path pipeline) {
        return new Builder(pipeline);
    }

    /** As the commands take it. */
    public String id() {
        return summary.id();
    }

    /** If not, {@link #failures} says why. */
    public boolean succeeded() {
        return summary.status() == RunRecord.Status.DONE;
    }

    /** Holds run.json, the report and the result files. */
    public Path folder() {
        return folder;
    }

    /** What was found, in words. */
    public String finding() {
        return summary.finding();
    }

    /** The headline figure, as a fraction, where the route has one. */
    public OptionalDouble balancedError() {
        Headline headline = summary.headline();
        return headline == null || headline.metric() != Headline.Metric.BALANCED_ERROR
                ? OptionalDouble.empty()
                : OptionalDouble.of(headline.value());
    }

    /** How many of the stage's units were computed, rather than reused. */
    public long executed(String stage) {
        return summary.stages().stream()
                .filter(count -> count.stage().equals(stage))
                .mapToLong(StageCount::executed)
                .sum();
    }

    public List<String> warnings() {
        return summary.warnings();
    }

    public List<String> failures() {
        return summary.failures();
    }
}
