package org.icaflow.run;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.engine.Catalog;
import org.icaflow.engine.Executor;
import org.icaflow.engine.Failures;
import org.icaflow.engine.Given;
import org.icaflow.engine.Planner;
import org.icaflow.engine.Reuse;
import org.icaflow.engine.Route;
import org.icaflow.engine.Scope;
import org.icaflow.engine.SourceFile;
import org.icaflow.engine.Start;
import org.icaflow.engine.Walk;
import org.icaflow.pipeline.Job;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.pipeline.Variant;
import org.icaflow.stages.custom.CustomStages;
import org.icaflow.stages.table.NoSettings;
import org.icaflow.study.DataSettings;
import org.icaflow.study.Study;

/** A job with its data found and its routes started, ready to be planned and executed. */
public final class Workflow implements AutoCloseable {
    private record Prepared(Study study, Route route, Start start) {}

    private record StudyKey(DataSettings data, long seed) {}

    private final Job job;
    private final Map<String, CompletableFuture<Route>> routes = new HashMap<>();
    private final List<Prepared> variants = new ArrayList<>();

    public Workflow(Job job) {
        this.job = job;
        Catalog catalog = Toolboxes.catalog();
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
        Map<StudyKey, Study> studies = new HashMap<>();
        for (Variant variant : job.variants()) {
            Pipeline pipeline = variant.pipeline();
            CustomStages.requireKnown(pipeline);
            Study study = studies.computeIfAbsent(
                    new StudyKey(pipeline.data(), pipeline.data().simulate() == null ? 0 : pipeline.seed()),
                    key -> Study.load(key.data(), key.seed()));
            Route route = Failures.await(Objects.requireNonNull(routes.get(variant.route())));
            Map<String, String> labels = job.isSweep() ? Map.of("variant", variant.label()) : Map.of();
            variants.add(new Prepared(study, route, new Start(Scope.of(labels, pipeline, study), forTheRecord)));
        }
    }

    /** @throws BadInputException with all that any stage has against the job */
    public Plan plan(Reuse reuse) {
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
        List<String> warnings = Stream.concat(
                        job.variants().stream().flatMap(variant -> variant.pipeline().warnings().stream()),
                        variants.stream().flatMap(variant -> variant.study().warnings().stream()))
                .distinct()
                .toList();
        return new Plan(stages, planner, warnings);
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
