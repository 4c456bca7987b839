package org.icaflow.app.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.custom.CustomStages;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.analysis.recording.quality.QualityNotes;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.data.study.DataSettings;
import org.icaflow.data.study.Purpose;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Catalog;
import org.icaflow.engine.Failures;
import org.icaflow.engine.Given;
import org.icaflow.engine.NoSettings;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.engine.SourceFile;
import org.icaflow.engine.walk.Executor;
import org.icaflow.engine.walk.Planner;
import org.icaflow.engine.walk.Reuse;
import org.icaflow.engine.walk.Route;
import org.icaflow.engine.walk.Start;
import org.icaflow.engine.walk.Walk;

/** A job with its data found and its routes started, ready to be planned and executed. */
public final class Workflow implements AutoCloseable {
    private record Prepared(Study study, Route route, Start start) {}

    /** Variants that ask for the same data share them. */
    private record Data(DataSettings settings, long seed, Purpose purpose) {}

    private final Job job;
    private final Map<String, CompletableFuture<Route>> routes = new HashMap<>();
    private final List<Prepared> variants = new ArrayList<>();

    public Workflow(Job job) {
        this.job = job;
        Catalog catalog = Vocabularies.catalog();
        // Camel starts while the recordings are hashed.
        for (Variant variant : job.variants()) {
            routes.computeIfAbsent(
                    variant.route(),
                    yaml -> Background.start(() -> new Route(variant.pipeline().route(), yaml, catalog)));
        }
        try {
            prepare();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void prepare() {
        List<SourceFile> files =
                job.files().stream().filter(Files::exists).map(SourceFile::of).toList();
        List<Given> forTheRecord =
                files.isEmpty() ? List.of() : List.of(Given.of("the pipeline", new NoSettings(), files));
        Map<Data, Study> studies = new HashMap<>();
        for (Variant variant : job.variants()) {
            Pipeline pipeline = variant.pipeline();
            CustomStages.requireKnown(pipeline);
            Study study = studies.computeIfAbsent(
                    new Data(
                            pipeline.data(),
                            pipeline.data().simulate() == null ? 0 : pipeline.seed(),
                            pipeline.purpose()),
                    data -> Study.load(data.settings(), data.seed(), data.purpose()));
            Route route = Failures.await(Objects.requireNonNull(routes.get(variant.route())));
            Map<String, String> labels = job.isSweep() ? Map.of("variant", variant.label()) : Map.of();
            variants.add(new Prepared(study, route, new Start(Scope.of(labels, pipeline, study), forTheRecord)));
        }
    }

    /** @throws BadInputException with all that any stage has against the job */
    public Plan plan(Reuse reuse) {
        List<String> warnings = variants.stream()
                .flatMap(variant -> variant.study().warnings().stream())
                .distinct()
                .toList();
        try {
            return plan(reuse, warnings);
        } catch (BadInputException e) {
            throw e.after(
                    Stream.concat(warnings.stream(), expectedLosses().stream()).toList());
        }
    }

    /** The segments that will be lost, as far as the headers tell. A run goes on to give the whole account. */
    public List<String> expectedLosses() {
        return variants.stream()
                .filter(variant ->
                        variant.route().names("segments") || variant.route().names("features"))
                .flatMap(variant -> QualityNotes.ofHeaders(variant.start().scope()).all().stream())
                .distinct()
                .toList();
    }

    private Plan plan(Reuse reuse, List<String> warnings) {
        Planner planner = new Planner(reuse);
        List<Walk> walks = walk(planner, stage -> true);
        List<String> stages = walks.stream()
                .flatMap(walk -> walk.stages().stream())
                .distinct()
                .toList();
        for (String stage : job.rerun()) {
            requireStage(stage, stages, "rerun");
        }
        String until = job.until();
        if (until != null) {
            requireStage(until, stages, "--until");
            Set<String> wanted = new HashSet<>();
            walks.forEach(walk -> wanted.addAll(walk.upTo(until)));
            stages = stages.stream().filter(wanted::contains).toList();
            planner = new Planner(reuse);
            walk(planner, wanted::contains);
        }
        if (until == null) {
            ResultNames.requireNoInputAmong(
                    job,
                    walks.stream().flatMap(walk -> walk.publishers().stream()).collect(Collectors.toSet()),
                    inputs(planner));
        }
        return new Plan(stages, planner, warnings, idleSettings(planner, walks));
    }

    private Set<Path> inputs(Planner planner) {
        Set<Path> inputs = new HashSet<>(job.files());
        planner.units().stream()
                .flatMap(planned -> planned.unit().inputs().stream())
                .flatMap(ref -> Stream.ofNullable(ref.given()))
                .forEach(given -> given.files().forEach(file -> inputs.add(file.path())));
        return inputs;
    }

    private IdleSettings idleSettings(Planner planner, List<Walk> walks) {
        return new IdleSettings((index, other) -> {
            Start start = variants.get(index).start();
            return planner.repeats(
                    walks.get(index),
                    variants.get(index).route(),
                    new Start(start.scope().enter(Part.of(other)), start.givens()));
        });
    }

    private List<Walk> walk(Planner planner, Predicate<String> wanted) {
        return variants.stream()
                .map(variant -> planner.plan(variant.route(), variant.start(), wanted))
                .toList();
    }

    private static void requireStage(String stage, List<String> stages, String option) {
        if (!stages.contains(stage)) {
            throw new BadInputException(
                    option + ": the route has no stage '" + stage + "' (" + Spelling.advice(stage, stages) + ")");
        }
    }

    public Walk execute(int variant, Executor executor, Plan plan) {
        Prepared prepared = variants.get(variant);
        return executor.execute(prepared.route(), prepared.start(), Set.copyOf(plan.stages())::contains);
    }

    @Override
    public void close() {
        routes.values().forEach(route -> Background.closeWhenReady(route, Route::close));
    }
}
