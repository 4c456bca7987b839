package org.icaflow.app.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.base.BadInputException;

/** The files that a run may write, as far as is known before it. {@link OutputFolder} checks each again as it comes. */
final class ResultNames {
    private static final List<String> OF_EVERY_RUN = List.of("run.json", "report.html", "dropped.csv", "cleaning.csv");
    private static final Map<String, List<String>> BY_PUBLISHER = Map.of(
            "comparison",
            List.of(
                    "results.csv",
                    "selected.csv",
                    "selected.arff",
                    "confusion.csv",
                    "predictions.csv",
                    "subjects.csv",
                    "differences.csv",
                    "effects.csv",
                    "confounds.csv",
                    "clusters.csv",
                    "pattern.csv",
                    "contributions.csv",
                    "person-scores.csv",
                    "group-results.csv",
                    "questions.csv",
                    "diagnostic.csv",
                    "roc.csv",
                    "repeats.csv",
                    "learning-curve.csv",
                    "erp.csv",
                    "measures.csv"),
            "features",
            List.of("features.csv", "features.arff"),
            "signals",
            List.of("signals.csv"),
            "ica",
            List.of(
                    "unmixing.csv",
                    "mixing.csv",
                    "components.csv",
                    "fits.csv",
                    "component-responses.csv",
                    "component-spectra.csv"),
            "model-order",
            List.of("order.csv", "order-curves.csv", "clusters.csv", "stable-components.csv", "order-spread.csv"),
            "time",
            List.of(
                    "timecourse.csv",
                    "generalisation.csv",
                    "time-clusters.csv",
                    "time-patterns.csv",
                    "confounds.csv",
                    "erp.csv"),
            "window-length",
            List.of("window-length.csv", "shortest-window.csv"));

    private ResultNames() {}

    static List<String> of(Collection<String> publishers) {
        return Stream.concat(
                        OF_EVERY_RUN.stream(),
                        publishers.stream().flatMap(name -> BY_PUBLISHER.getOrDefault(name, List.of()).stream()))
                .toList();
    }

    static void requireNoInputAmong(Job job, Collection<String> publishers, Collection<Path> inputs) {
        Stream<Path> ofVariants = IntStream.range(
                        0, job.isSweep() ? job.variants().size() : 0)
                .mapToObj(index ->
                        job.out().resolve(Sweep.folderOf(index, job.variants().get(index))));
        Stream<Path> results = Stream.concat(Stream.of(job.out()), ofVariants)
                .flatMap(folder -> of(publishers).stream().map(folder::resolve));
        BadInputException.throwIfAny(Stream.concat(
                        results,
                        Stream.of("sweep.csv", "sweep-tests.csv")
                                .map(job.out()::resolve)
                                .filter(file -> job.isSweep()))
                .filter(result -> isAmong(result, inputs))
                .map(
                        result -> result
                                + " is an input of this run, and a result would replace it. Give run another --out, or rename the file.")
                .toList());
    }

    /** Also through a link, or in another letter case where the file system ignores that. */
    static boolean isAmong(Path result, Collection<Path> inputs) {
        return Files.exists(result) && inputs.stream().anyMatch(input -> isSameFile(result, input));
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException gone) {
            return false;
        }
    }
}
