package org.icaflow.report;

import java.util.List;
import org.icaflow.base.StageCount;

/**
 * The run's part of a report.
 *
 * @param name the pipeline's name, which is the page's title
 * @param software icaflow's version and the seed, in words for Methods
 * @param stages in the route's order
 * @param provenance such as the versions, the platform, the seed and the time
 * @param sources the name of each input file, with its SHA-256
 * @param settings the pipeline with every default filled in, as text
 * @param analyses how many different ones have been tried on these recordings, with this one
 */
public record RunFacts(
        String name,
        String route,
        String id,
        String software,
        List<StageCount> stages,
        List<String> warnings,
        List<Fact> provenance,
        List<Fact> sources,
        String settings,
        int analyses) {
    public record Fact(String name, String value) {}
}
