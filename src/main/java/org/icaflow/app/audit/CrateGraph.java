package org.icaflow.app.audit;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.icaflow.app.audit.replay.CrateFiles;
import org.icaflow.app.run.Environment;
import org.icaflow.base.Words;
import org.icaflow.engine.Scope;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.InputRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/**
 * A run as the metadata of a Provenance Run Crate 0.5 (https://w3id.org/ro/wfrun/provenance/0.5). The pipeline is the
 * workflow, a stage is a tool and its step, and a unit is an action. Inputs and artifacts are named by hash.
 */
final class CrateGraph {

    private static final String WORKFLOW_PROFILE = "https://w3id.org/workflowhub/workflow-ro-crate/1.0";
    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "csv",
            "text/csv",
            "html",
            "text/html",
            "svg",
            "image/svg+xml",
            "yaml",
            "application/yaml",
            "json",
            "application/json");

    private final Recorded recorded;
    private final RunRecord run;
    private final Scrubber scrubber;
    private final Map<String, Entity> entities = new LinkedHashMap<>();

    /** What each of the run's numbers stands for as an action's object. */
    private final Map<Integer, Entity> data = new HashMap<>();

    private final Entity root;
    private final Entity workflow;
    private final Entity action;
    private final Entity engine;

    CrateGraph(Recorded recorded, Scrubber scrubber, FileRecord pipeline, String license) {
        this.recorded = recorded;
        this.run = recorded.run();
        this.scrubber = scrubber;
        entity(CrateFiles.METADATA, "CreativeWork")
                .link("about", "./")
                .link("conformsTo", "https://w3id.org/ro/crate/1.1")
                .link("conformsTo", WORKFLOW_PROFILE);
        root = entity("./", "Dataset");
        engine = entity("#icaflow", "SoftwareApplication");
        workflow = entity(pipeline.path(), "File", "SoftwareSourceCode", "ComputationalWorkflow", "HowTo");
        action = entity("#run-" + run.id(), "CreateAction");
        describeRoot(license);
        describeEngine();
        describeWorkflow(pipeline);
        describeRun();
        recorded.inputs().forEach(this::add);
        addStages();
    }

    private Entity entity(String id, String... types) {
        return entities.computeIfAbsent(id, first -> new Entity(id, types));
    }

    private void describeRoot(String license) {
        root.set("name", "icaflow run " + run.id() + " of " + run.name())
                .set("description", scrubber.all(Objects.requireNonNullElse(run.finding(), "The run did not finish.")))
                .set("datePublished", time(Instant.now()))
                .link("mainEntity", workflow)
                .link("mentions", action);
        if (license.matches("https?://\\S+")) {
            root.link("license", entity(license, "CreativeWork").set("name", license));
        } else {
            root.set("license", license);
        }
        for (String profile : List.of("Process", "Workflow", "Provenance")) {
            String id = "https://w3id.org/ro/wfrun/" + profile.toLowerCase(Locale.ROOT) + "/0.5";
            root.link(
                    "conformsTo",
                    entity(id, "CreativeWork")
                            .set("name", profile + " Run Crate")
                            .set("version", "0.5"));
        }
        root.link(
                "conformsTo",
                entity(WORKFLOW_PROFILE, "CreativeWork")
                        .set("name", "Workflow RO-Crate")
                        .set("version", "1.0"));
    }

    private void describeEngine() {
        Environment environment = recorded.environment();
        engine.set("name", "icaflow")
                .set("softwareVersion", environment.icaflow())
                .set("description", "Commit " + environment.commit() + ", on Java " + environment.java())
                .set("operatingSystem", environment.platform());
        environment
                .libraries()
                .forEach((library, version) -> engine.link(
                        "softwareRequirements",
                        entity("#library-" + encoded(library), "SoftwareApplication")
                                .set("name", library)
                                .set("softwareVersion", version)));
    }

    private void describeWorkflow(FileRecord pipeline) {
        file(pipeline)
                .set("name", run.name())
                .set("description", "The pipeline, with every default filled in and paths cut to their names.")
                .link(
                        "programmingLanguage",
                        entity("#icaflow-pipeline", "ComputerLanguage")
                                .set("name", "icaflow pipeline")
                                .set("version", recorded.environment().icaflow()));
    }

    private void describeRun() {
        Double seconds = run.seconds();
        action.set("name", "Run " + run.id() + " of " + run.name())
                .set("description", scrubber.all(sentences("It is " + Words.of(run.status()) + ".", run.warnings())))
                .set("startTime", time(run.started()))
                .set("endTime", seconds == null ? null : time(run.started().plusMillis(Math.round(1000 * seconds))))
                .link("instrument", workflow);
        setStatus(action, run.status() == RunRecord.Status.DONE ? null : "The run is " + Words.of(run.status()) + ".");
    }

    private void setStatus(Entity someAction, @Nullable String error) {
        someAction
                .set("actionStatus", "http://schema.org/" + (error == null ? "Completed" : "Failed") + "ActionStatus")
                .set("error", error == null ? null : scrubber.all(error));
    }

    private void add(InputRecord input) {
        Entity whole = entity("#input-" + input.number(), input.files().isEmpty() ? "CreativeWork" : "Collection")
                .set("name", scrubber.all(input.name()))
                .set("identifier", input.hash());
        for (FileRecord file : input.files()) {
            Entity source = entity("#source-" + file.sha256(), "CreativeWork")
                    .set("name", Objects.toString(Path.of(file.path()).getFileName()))
                    .set("sha256", file.sha256())
                    .set("contentSize", Long.toString(file.bytes()));
            whole.link("hasPart", source);
            if (file.equals(input.files().get(0))) {
                whole.link("mainEntity", source);
            }
        }
        root.link("mentions", whole);
        action.link("object", whole);
        data.put(input.number(), whole);
    }

    private void addStages() {
        for (UnitRecord unit : recorded.units()) {
            Optional.ofNullable(unit.execution())
                    .ifPresent(execution -> data.put(
                            unit.number(),
                            entity("#artifact-" + execution.artifact(), "CreativeWork")
                                    .set("name", "An output of " + unit.stage())
                                    .set("sha256", execution.artifact())));
        }
        Entity organising = entity("#engine-run-" + run.id(), "OrganizeAction")
                .set("name", "icaflow walks the route")
                .set("startTime", time(run.started()))
                .link("instrument", engine)
                .link("result", action);
        for (String stage : run.stages()) {
            List<UnitRecord> units = recorded.units().stream()
                    .filter(unit -> unit.stage().equals(stage))
                    .toList();
            if (!units.isEmpty()) {
                organising.link("object", addStage(stage, units));
            }
        }
    }

    private Entity addStage(String stage, List<UnitRecord> units) {
        Entity tool = entity("#stage-" + encoded(stage), "SoftwareApplication")
                .set("name", stage)
                .set(
                        "softwareVersion",
                        recorded.executionsOf(stage)
                                .map(done -> Integer.toString(done.version()))
                                .findFirst()
                                .orElse(null))
                .link("softwareRequirements", engine);
        Entity step = entity("#step-" + encoded(stage), "HowToStep")
                .set("name", stage)
                .link("workExample", tool);
        workflow.link("hasPart", tool).link("step", step);
        Entity control = entity("#control-" + encoded(stage), "ControlAction")
                .set("name", "The units of " + stage)
                .link("instrument", step);
        units.forEach(unit -> control.link("object", addUnit(unit, tool)));
        return control;
    }

    /** Calls that share a key are one action. */
    private Entity addUnit(UnitRecord unit, Entity tool) {
        Execution execution = unit.execution();
        String id = execution == null ? "#failed-" + unit.number() : "#unit-" + execution.key();
        boolean known = entities.containsKey(id);
        Entity made = entity(id, "CreateAction");
        if (known) {
            return made;
        }
        made.set("name", scrubber.all(Scope.describe(unit.stage(), unit.scope())))
                .link("instrument", tool);
        setStatus(made, unit.error());
        unit.inputs().stream().map(data::get).filter(Objects::nonNull).forEach(input -> made.link("object", input));
        if (execution != null) {
            String settings = Json.compact(scrubber.all(Json.parse(execution.settings())));
            String origin = "Made by run " + execution.run() + " with the settings " + settings + ".";
            made.set(
                            "description",
                            sentences(
                                    origin,
                                    execution.warnings().stream()
                                            .map(scrubber::all)
                                            .toList()))
                    .set("startTime", time(execution.ended().minusMillis(Math.round(1000 * execution.seconds()))))
                    .set("endTime", time(execution.ended()))
                    .link("result", "#artifact-" + execution.artifact());
        }
        root.link("mentions", made);
        return made;
    }

    void addRecipe(FileRecord recipe) {
        file(recipe).set("description", "What 'icaflow replay' needs to compute the run again, beside the recordings.");
    }

    void addModel(FileRecord index) {
        String words =
                "This crate carries the run's model, which 'icaflow predict' applies to new recordings. The model holds what was computed from each participant's recordings, such as their features.";
        file(index).set("description", words);
        root.set("abstract", words);
    }

    void addToModel(FileRecord artifact) {
        file(artifact)
                .set("encodingFormat", "application/octet-stream")
                .set("description", "A stored output that is part of the model.");
    }

    void addRoute(FileRecord route) {
        Entity file = file(route).set("description", "A Camel route: which stage follows which.");
        workflow.link("isBasedOn", file);
        action.link("object", file);
    }

    /** @param packed as it lies in the crate; null if its content was not at hand */
    void addResult(FileRecord original, @Nullable FileRecord packed) {
        Entity result = packed == null
                ? entity("#result-" + encoded(original.path()), "CreativeWork")
                        .set("name", original.path())
                        .set("sha256", original.sha256())
                        .set("description", "Not packed: a later run had replaced it.")
                : file(packed);
        if (packed != null && !packed.sha256().equals(original.sha256())) {
            result.set(
                    "description",
                    "Paths are cut to their names. As the run wrote it, its SHA-256 was " + original.sha256() + ".");
        }
        action.link("result", result);
    }

    private Entity file(FileRecord file) {
        String extension = file.path().substring(file.path().lastIndexOf('.') + 1);
        Entity entity = entity(encoded(file.path()), "File")
                .set("name", file.path())
                .set("encodingFormat", MEDIA_TYPES.getOrDefault(extension, "text/plain"))
                .set("contentSize", Long.toString(file.bytes()))
                .set("sha256", file.sha256());
        root.link("hasPart", entity);
        return entity;
    }

    private static String sentences(String first, List<String> warnings) {
        return warnings.stream().map(warning -> " Warning: " + warning).collect(Collectors.joining("", first, ""));
    }

    private static String time(Instant instant) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT)
                .format(instant.atOffset(ZoneOffset.UTC));
    }

    /** As a relative URI. */
    private static String encoded(String path) {
        return URLEncoder.encode(path, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
    }

    String toJson() {
        List<String> context =
                List.of("https://w3id.org/ro/crate/1.1/context", "https://w3id.org/ro/terms/workflow-run/context");
        return Json.pretty(Node.Mapping.EMPTY
                .with("@context", Nodes.of(context))
                .with(
                        "@graph",
                        Nodes.of(entities.values().stream().map(Entity::node).toList())));
    }
}
