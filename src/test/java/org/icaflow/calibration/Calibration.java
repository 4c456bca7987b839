package org.icaflow.calibration;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.analysis.publish.Published;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.base.Headline;
import org.icaflow.base.Words;
import org.icaflow.data.study.Study;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Scope;
import org.icaflow.engine.store.MemoryLedger;
import org.icaflow.engine.store.UnitRecord;
import org.icaflow.engine.walk.Executor;
import org.icaflow.engine.walk.Journal;
import org.icaflow.engine.walk.Listener;
import org.icaflow.engine.walk.Reuse;
import org.icaflow.engine.walk.Route;
import org.icaflow.engine.walk.Start;
import org.icaflow.engine.walk.Walk;
import org.icaflow.science.numeric.Seed;

/**
 * Runs many simulated studies through the shipped routes, and counts how often the results claim an effect. It is what
 * {@code benchmark/run calibration} starts; docs/effects.md has its table.
 */
public final class Calibration {
    private static final double EFFECT = 1.5;
    private static final double ALPHA = 0.05;
    private static final double MOST_FALSE = 0.075;
    private static final double LEAST_COVERED = 0.92;
    private static final double LEAST_POWER = 0.5;

    /** What one study's results say. */
    record Outcome(boolean significant, boolean effect, boolean confound, boolean covers) {}

    private Calibration() {}

    /** The arguments are a scratch folder, the studies without an effect for each design, the threads, and any protocols. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        int studies = Integer.parseInt(arguments[1]);
        int threads = Integer.parseInt(arguments[2]);
        List<String> protocols = arguments.length > 3
                ? List.of(arguments).subList(3, arguments.length)
                : StudyDesign.ALL.stream().map(StudyDesign::protocol).distinct().toList();
        System.out.println(
                "| protocol | design | studies | p <= 0.05 | any effect | any confound | interval covers chance | power of p | power of effects | |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|--:|---|");
        boolean sound = true;
        for (String protocol : protocols) {
            List<Outcome> allNull = new ArrayList<>();
            List<Outcome> allPlanted = new ArrayList<>();
            for (StudyDesign design : StudyDesign.ALL) {
                if (design.protocol().equals(protocol)) {
                    List<Outcome> without = run(design, 0, studies, folder, threads);
                    List<Outcome> planted = run(design, EFFECT, Math.max(1, studies / 10), folder, threads);
                    // Three standard errors, since there are 80 such figures.
                    double noise = 3 * Math.sqrt(ALPHA * (1 - ALPHA) / studies);
                    sound &= print(
                            protocol,
                            design.describe(),
                            without,
                            planted,
                            Math.max(MOST_FALSE, ALPHA + noise),
                            Math.min(LEAST_COVERED, 1 - ALPHA - noise),
                            0);
                    allNull.addAll(without);
                    allPlanted.addAll(planted);
                }
            }
            sound &= print(
                    "**" + protocol + "**", "**all**", allNull, allPlanted, MOST_FALSE, LEAST_COVERED, LEAST_POWER);
        }
        System.exit(sound ? 0 : 1);
    }

    private static boolean print(
            String protocol,
            String design,
            List<Outcome> without,
            List<Outcome> planted,
            double most,
            double least,
            double leastPower) {
        double[] alarms = {
            share(without, Outcome::significant), share(without, Outcome::effect), share(without, Outcome::confound)
        };
        double covered = share(without, Outcome::covers);
        double[] powers = {share(planted, Outcome::significant), share(planted, Outcome::effect)};
        boolean sound = Arrays.stream(alarms).allMatch(rate -> rate <= most)
                && covered >= least
                && Arrays.stream(powers).allMatch(power -> power >= leastPower);
        String figures = DoubleStream.of(alarms[0], alarms[1], alarms[2], covered, powers[0], powers[1])
                .mapToObj(Words::percent)
                .collect(Collectors.joining(" | "));
        System.out.println("| " + protocol + " | " + design + " | " + without.size() + " | " + figures + " | "
                + (sound ? "" : "out of bounds ") + "|");
        return sound;
    }

    private static double share(List<Outcome> outcomes, Predicate<Outcome> counted) {
        return (double) outcomes.stream().filter(counted).count() / outcomes.size();
    }

    /** Each study has a seed of its own, for its data and for its folds and permutations. */
    static List<Outcome> run(StudyDesign design, double effect, int studies, Path folder, int threads)
            throws IOException {
        Seed seed =
                new Seed(1).then(design.protocol()).then(design.hazard().name()).then(effect == 0 ? "null" : "planted");
        Path file = Files.writeString(folder.resolve("study.yaml"), design.pipeline());
        new StudyFiles(design, effect, seed).write(folder);
        Variant variant = PipelineFile.read(file, List.of()).variants().get(0);
        List<Outcome> outcomes = new ArrayList<>();
        try (Route route = new Route(variant.pipeline().route(), variant.route(), Vocabularies.catalog());
                LocalWorkers workers = new LocalWorkers(threads)) {
            for (int study = 0; study < studies; study++) {
                new StudyFiles(design, effect, seed.then(study)).write(folder);
                outcomes.add(outcome(publish(
                        PipelineFile.read(file, List.of("seed=" + study))
                                .variants()
                                .get(0)
                                .pipeline(),
                        route,
                        workers)));
            }
        }
        return outcomes;
    }

    private static Published publish(Pipeline pipeline, Route route, LocalWorkers workers) {
        Journal journal = new Journal(input -> {}, unit -> {});
        Executor executor = new Executor(
                "", new Reuse(new MemoryLedger(), Set.of(), Set.of()), workers, journal, new Listener() {});
        Study study = Study.load(pipeline.data(), 0, pipeline.purpose());
        Walk walk = executor.execute(route, new Start(Scope.of(Map.of(), pipeline, study), List.of()), stage -> true);
        if (walk.publications().isEmpty()) {
            throw new IllegalStateException(journal.units().stream()
                    .map(UnitRecord::error)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList()
                    .toString());
        }
        Walk.Publication publication = walk.publications().get(0);
        return Vocabularies.publisher(publication.publisher()).publish(executor.outputs(publication));
    }

    private static Outcome outcome(Published published) throws IOException {
        Headline headline = Objects.requireNonNull(published.headline());
        return new Outcome(
                headline.pValue() <= ALPHA,
                column(published, "effects.csv", "p_fwe").anyMatch(p -> !p.isEmpty() && Double.parseDouble(p) <= ALPHA),
                column(published, "confounds.csv", "flagged").anyMatch("true"::equals),
                headline.low() <= headline.chance() + 1e-9 && headline.chance() <= headline.high() + 1e-9);
    }

    /** No cell before it may hold a comma. */
    private static Stream<String> column(Published published, String file, String name) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        published.files().stream()
                .filter(result -> result.name().equals(file))
                .findFirst()
                .orElseThrow()
                .content()
                .writeTo(bytes);
        List<List<String>> lines = bytes.toString(StandardCharsets.UTF_8)
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        return lines.stream().skip(1).map(cells -> cells.get(lines.get(0).indexOf(name)));
    }
}
