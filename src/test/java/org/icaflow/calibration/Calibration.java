package org.icaflow.calibration;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.ResultFile;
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
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Seed;

/**
 * Runs many simulated studies through the shipped routes, and counts how often the results claim an effect. It is what
 * {@code benchmark/run calibration} starts; docs/effects.md has its table.
 */
public final class Calibration {
    private static final double EFFECT = 1.5;
    private static final double ALPHA = 0.05;
    private static final double MOST_FALSE = 0.075;
    private static final double MOST_MISSED = 0.08;
    private static final double LEAST_POWER = 0.5;

    /**
     * What one study's results say.
     *
     * @param primary whether a band power, an amplitude, a cluster over time or, where there are any, a measure is significant; over time, a cluster of the matrix
     * @param excess by how much the headline is better than chance
     */
    record Outcome(
            boolean significant,
            boolean claimed,
            boolean primary,
            boolean exploratory,
            boolean flagged,
            boolean covers,
            double excess) {
        /** Where something other than the brain tells the classes, the headline may find it and a flag is right. */
        boolean[] alarms(Hazard hazard) {
            return hazard.isConfounded()
                    ? new boolean[] {claimed, primary, exploratory, false, false}
                    : new boolean[] {significant, primary, exploratory, flagged, !covers};
        }
    }

    /** The studies of one design or of several. */
    private static final class Tally {
        final List<boolean[]> alarms = new ArrayList<>();
        final List<Outcome> planted = new ArrayList<>();

        double share(int alarm) {
            return (double) alarms.stream().filter(own -> own[alarm]).count() / alarms.size();
        }

        double power(Predicate<Outcome> found) {
            return (double) planted.stream().filter(found).count() / planted.size();
        }

        boolean print(String group, String design, double most, double mostMissed, double leastPower) {
            double[] powers = {power(Outcome::claimed), power(Outcome::primary)};
            boolean sound = IntStream.range(0, 4).allMatch(alarm -> share(alarm) <= most)
                    && share(4) <= mostMissed
                    && Math.min(powers[0], powers[1]) >= leastPower;
            return row(
                    sound,
                    group,
                    design,
                    Integer.toString(alarms.size()),
                    DoubleStream.of(share(0), share(1), share(2), share(3), share(4), powers[0], powers[1])
                            .mapToObj(Words::percent)
                            .collect(Collectors.joining(" | ")));
        }
    }

    private Calibration() {}

    /** The arguments are a scratch folder, the studies without an effect for each design, the threads, and any groups. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        int studies = Integer.parseInt(arguments[1]);
        int threads = Integer.parseInt(arguments[2]);
        List<String> groups = arguments.length > 3
                ? List.of(arguments).subList(3, arguments.length)
                : StudyDesign.ALL.stream().map(StudyDesign::group).distinct().toList();
        System.out.println(
                "| group | design | studies | headline | primary | exploratory | flag | interval misses | power of verdict | power of primary |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        boolean sound = true;
        for (String group : groups) {
            List<StudyDesign> designs = StudyDesign.ALL.stream()
                    .filter(design -> design.group().equals(group))
                    .toList();
            if (designs.isEmpty()) {
                throw new IllegalArgumentException("No design is in the group " + group);
            }
            sound &= group.equals("chance")
                    ? averageChance(designs, Math.max(2, studies / 5), folder, threads)
                    : keepTheirRates(designs, studies, folder, threads);
        }
        System.exit(sound ? 0 : 1);
    }

    private static boolean keepTheirRates(List<StudyDesign> designs, int studies, Path folder, int threads)
            throws IOException {
        boolean sound = true;
        Tally all = new Tally();
        for (StudyDesign design : designs) {
            Tally own = new Tally();
            run(design, 0, studies, folder, threads)
                    .forEach(outcome -> own.alarms.add(outcome.alarms(design.hazard())));
            own.planted.addAll(run(design, EFFECT, Math.max(1, studies / 10), folder, threads));
            // Three standard errors, since there are so many such figures.
            double most = ALPHA + 3 * Math.sqrt(ALPHA * (1 - ALPHA) / studies);
            sound &= own.print(
                    design.group(), design.describe(), Math.max(MOST_FALSE, most), Math.max(MOST_MISSED, most), 0);
            all.alarms.addAll(own.alarms);
            all.planted.addAll(own.planted);
        }
        return all.print("**" + designs.get(0).group() + "**", "**all**", MOST_FALSE, MOST_MISSED, LEAST_POWER)
                && sound;
    }

    private static boolean averageChance(List<StudyDesign> designs, int studies, Path folder, int threads)
            throws IOException {
        boolean sound = true;
        for (StudyDesign design : designs) {
            double[] excess = run(design, 0, studies, folder, threads).stream()
                    .mapToDouble(Outcome::excess)
                    .toArray();
            double mean = Descriptive.mean(excess);
            double error = Math.sqrt(Descriptive.sampleVariance(excess) / studies);
            sound &= row(
                    Math.abs(mean) <= 3 * error,
                    design.group(),
                    design.describe(),
                    Integer.toString(studies),
                    "accuracy " + Words.percent(0.5 + mean) + ", standard error " + Words.percent(error));
        }
        return sound;
    }

    private static boolean row(boolean sound, String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |" + (sound ? "" : " out of bounds"));
        return sound;
    }

    /** Each study has a seed of its own, for its data and for its folds and permutations. */
    static List<Outcome> run(StudyDesign design, double effect, int studies, Path folder, int threads)
            throws IOException {
        Seed seed = new Seed(1).then(design.describe()).then(effect == 0 ? "null" : "planted");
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
        List<List<String>> matrix = lines(published, "generalisation.csv");
        List<List<String>> effects = matrix.isEmpty() ? lines(published, "effects.csv") : matrix;
        int p = effects.get(0).indexOf(matrix.isEmpty() ? "p_fwe" : "cluster_p");
        boolean measured = effects.stream().anyMatch(cells -> cells.get(0).equals("measures"));
        List<List<String>> found = effects.stream()
                .skip(1)
                .filter(cells -> !cells.get(p).isEmpty() && Double.parseDouble(cells.get(p)) <= ALPHA)
                .toList();
        List<List<String>> questions = lines(published, "questions.csv");
        boolean someQuestion = questions.stream().anyMatch(cells -> cells.contains("effect"));
        return new Outcome(
                questions.isEmpty() ? headline.pValue() <= ALPHA : someQuestion,
                questions.isEmpty() ? headline.verdict() == Headline.Verdict.EFFECT : someQuestion,
                found.stream()
                        .anyMatch(cells -> measured
                                ? cells.get(0).equals("measures")
                                : !matrix.isEmpty() || cells.contains("primary")),
                found.stream().anyMatch(cells -> cells.contains("exploratory")),
                lines(published, "confounds.csv").stream().anyMatch(cells -> cells.contains("true")),
                headline.low() <= headline.chance() + 1e-9 && headline.chance() <= headline.high() + 1e-9,
                headline.metric().shown(headline.value()) - headline.metric().shown(headline.chance()));
    }

    /** Parted at every comma, which no cell before those that are read by their place holds. None if there is no such file. */
    private static List<List<String>> lines(Published published, String file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (ResultFile result : published.files()) {
            if (result.name().equals(file)) {
                result.content().writeTo(bytes);
            }
        }
        return bytes.toString(StandardCharsets.UTF_8)
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }
}
