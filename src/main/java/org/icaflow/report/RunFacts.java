package org.icaflow.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The run's part of a report.
 *
 * @param name the pipeline's name, which is the page's title
 * @param stages in the route's order
 * @param provenance such as the versions, the platform, the seed and the time
 * @param settings the pipeline with every default filled in, as text
 * @param analyses how many different ones have been tried on these recordings, with this one
 */
public record RunFacts(
        String name,
        String route,
        String id,
        List<Stage> stages,
        List<String> warnings,
        List<Fact> provenance,
        List<Source> sources,
        String settings,
        @Nullable Sweep sweep,
        int analyses) {

    /** Of the only analysis. */
    public RunFacts(
            String name,
            String route,
            String id,
            List<Stage> stages,
            List<String> warnings,
            List<Fact> provenance,
            List<Source> sources,
            String settings,
            @Nullable Sweep sweep) {
        this(name, route, id, stages, warnings, provenance, sources, settings, sweep, 1);
    }

    /**
     * How many of a stage's units were executed and reused.
     *
     * @param after the stages whose outputs it read
     */
    public record Stage(String name, long executed, long reused, double seconds, List<String> after) {}

    public record Fact(String name, String value) {}

    /** An input file. */
    public record Source(String name, String sha256) {}

    /**
     * The variants of a sweep, side by side.
     *
     * @param keys the swept keys
     * @param measure what {@link Variant#value} is, such as "Held-out balanced error"
     * @param fraction whether it is shown as a percentage
     */
    public record Sweep(List<String> keys, String measure, boolean fraction, List<Variant> variants) {}

    /**
     * One run of a sweep. NaN stands for a number that it does not have.
     *
     * @param values one for each swept key
     * @param link the path of its own report, relative to this one
     */
    public record Variant(
            List<String> values,
            String finding,
            double value,
            double low,
            double high,
            @Nullable String link) {}
}
