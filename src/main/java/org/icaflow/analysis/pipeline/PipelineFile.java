package org.icaflow.analysis.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.RecordType;
import org.icaflow.base.Spelling;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Declarations;
import org.icaflow.engine.settings.Json;
import org.icaflow.engine.settings.JsonSchema;
import org.icaflow.engine.settings.Key;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.settings.Origin;
import org.icaflow.engine.settings.Yaml;
import org.icaflow.science.ica.CleaningSettings;
import org.icaflow.science.validate.InputKind;

/** Reads a pipeline file, with what it extends, the command line's overrides and its sweep, into a job. */
public final class PipelineFile {
    private static final int MAX_VARIANTS = 1000;

    /** The records whose keys stand at the top of a file. */
    public static final List<Class<?>> SECTIONS = List.of(Pipeline.class, Directives.class);

    private record Draft(Map<String, String> swept, Node.Mapping document) {}

    private final List<Path> files = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    /** How the place of a value begins if it stands in a shipped pipeline, be that extended by its name or its path. */
    private final List<String> shippedPlaces = new ArrayList<>(List.of(ShippedPipelines.PLACE));

    private PipelineFile() {}

    /** @param overrides each KEY=VALUE, with a dotted key and a YAML value */
    public static Job read(Path file, List<String> overrides) {
        PipelineFile reader = new PipelineFile();
        try {
            Job job = reader.job(file, overrides);
            BadInputException.throwIfAny(reader.problems);
            return job;
        } catch (BadInputException e) {
            reader.problems.addAll(e.problems());
            throw new BadInputException(reader.problems.stream().distinct().toList());
        }
    }

    public static String schema() {
        return Json.pretty(JsonSchema.of("An icaflow pipeline", SECTIONS));
    }

    private Job job(Path file, List<String> overrides) {
        Node.Mapping document = document(file, Origin.NONE);
        for (String override : overrides) {
            document = override(document, override);
        }
        if (get(document, "name").isNull()) {
            String stem = Objects.toString(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
            document = Edits.set(document, "name", Node.text(stem));
        }
        document = withoutUnknownKeys(document);
        Node.Mapping directives = new Node.Mapping(Map.of(), document.origin());
        for (String key : Directives.KEYS) {
            directives = directives.with(key, get(document, key));
            document = document.without(Edits.spelling(document, key));
        }
        Directives how = Binder.bind(Directives.class, directives);
        List<Variant> variants =
                drafts(document, how.sweep()).stream().map(this::variant).toList();
        String name = variants.get(0).pipeline().name();
        Path home = Path.of("").toAbsolutePath();
        return new Job(
                name,
                variants,
                files,
                how.rerun(),
                null,
                home.resolve("results").resolve(name),
                home);
    }

    /** Checked here, since the binder sees one section at a time and would not suggest sweep for "swep". */
    private Node.Mapping withoutUnknownKeys(Node.Mapping document) {
        List<String> known = SECTIONS.stream()
                .flatMap(section -> RecordType.of(section).components().stream())
                .map(RecordType.Component::key)
                .toList();
        Node.Mapping kept = document;
        for (Map.Entry<String, Node> entry : document.entries().entrySet()) {
            String key = entry.getKey();
            if (!known.contains(Declarations.normalised(key))) {
                problems.add(
                        entry.getValue().origin().problem("unknown key '" + key + "' (" + advice(key, known) + ")"));
                kept = kept.without(key);
            }
        }
        return kept;
    }

    private static String advice(String key, List<String> known) {
        List<String> owners = Key.of(Pipeline.class, null).stream()
                .filter(section -> section.section().stream()
                        .flatMap(type -> Key.of(type, null).stream())
                        .anyMatch(inner -> inner.name().equals(Declarations.normalised(key))))
                .map(Key::name)
                .toList();
        return owners.isEmpty() ? Spelling.advice(key, known) : "it belongs under " + String.join(" or ", owners);
    }

    private Node.Mapping document(Path file, Origin namedAt) {
        Path absolute = file.toAbsolutePath().normalize();
        BadInputException.require(
                !Files.isRegularFile(file.resolve("pipeline.yaml")),
                namedAt.problem(file + " is a folder. Name the pipeline file in it: " + file.resolve("pipeline.yaml")));
        BadInputException.require(
                Files.isRegularFile(file),
                namedAt.problem(
                        "There is no pipeline file " + file + ". Check the path; 'icaflow init DIR' writes one."));
        BadInputException.require(
                !files.contains(absolute), namedAt.problem(file + " extends itself. Break the circle."));
        files.add(absolute);
        Path folder = Objects.requireNonNull(absolute.getParent());
        return document(TextFiles.read(file), file.toString(), folder);
    }

    /** A file beside the one that names it comes before a shipped pipeline of that name. */
    private Node.Mapping base(Node parent, Path folder) {
        Path file = Binder.bind(Path.class, parent, "extends");
        Optional<String> shipped = Files.exists(file) ? Optional.empty() : ShippedPipelines.text(parent.inline());
        if (shipped.isEmpty()) {
            BadInputException.require(
                    Files.exists(file) || parent.inline().matches(".*[./\\\\].*"),
                    parent.origin()
                            .problem("extends: '" + parent.inline() + "' is neither a file nor a shipped pipeline ("
                                    + Spelling.advice(parent.inline(), ShippedPipelines.RECOMMENDED) + ")"));
            Node.Mapping document = document(file, parent.origin());
            if (ShippedPipelines.text(Objects.toString(file.getFileName()))
                    .filter(TextFiles.read(file)::equals)
                    .isPresent()) {
                shippedPlaces.add(file + ":");
            }
            return document;
        }
        Node.Mapping document = document(shipped.get(), ShippedPipelines.PLACE + parent.inline(), folder);
        return document.without("name");
    }

    private Node.Mapping document(String text, String file, Path folder) {
        Node parsed = Yaml.parse(text, line -> new Origin(file + ":" + line, folder), problems);
        if (!(parsed instanceof Node.Mapping own)) {
            throw new BadInputException(
                    file + " is no pipeline file: it needs keys, such as 'data: {manifest: study.csv}'.");
        }
        Node parent = get(own, "extends");
        Node.Mapping rest = own.without(Edits.spelling(own, "extends"));
        if (parent.isNull()) {
            return rest;
        }
        return Edits.merge(base(parent, folder), rest);
    }

    private Node.Mapping override(Node.Mapping document, String assignment) {
        int equals = assignment.indexOf('=');
        BadInputException.require(
                equals > 0, "--set " + assignment + ": write KEY=VALUE, as in --set segment.seconds=4");
        String key = assignment.substring(0, equals).strip();
        BadInputException.require(
                !Declarations.normalised(key).equals("extends"),
                "--set extends: a file's base cannot be changed from outside. Write extends in the pipeline file.");
        Origin origin = new Origin("--set " + key, Path.of(""));
        Node parsed = Yaml.parse(assignment.substring(equals + 1), line -> origin, problems);
        Node value = parsed.isNull() ? new Node.Scalar("null", Node.Kind.NULL, origin) : parsed;
        Node.Mapping edited = Edits.set(document, key, value);
        // A value given on the command line would otherwise lose to the sweep.
        return get(edited, "sweep") instanceof Node.Mapping sweep
                ? Edits.set(edited, "sweep", sweep.without(Edits.spelling(sweep, key)))
                : edited;
    }

    private static List<Draft> drafts(Node.Mapping document, Map<String, List<Node>> sweep) {
        List<Map<String, Node>> combinations = List.of(Map.of());
        for (Map.Entry<String, List<Node>> axis : sweep.entrySet()) {
            BadInputException.require(
                    !axis.getValue().isEmpty(), "sweep." + axis.getKey() + " lists no value. Add some, or remove it.");
            BadInputException.require(
                    (long) combinations.size() * axis.getValue().size() <= MAX_VARIANTS,
                    "The sweep has more than " + MAX_VARIANTS + " combinations. Split it over several runs.");
            List<Map<String, Node>> combined = new ArrayList<>();
            for (Map<String, Node> combination : combinations) {
                for (Node value : axis.getValue()) {
                    Map<String, Node> values = new LinkedHashMap<>(combination);
                    values.put(axis.getKey(), value);
                    combined.add(values);
                }
            }
            combinations = combined;
        }
        return combinations.stream().map(values -> draft(document, values)).toList();
    }

    /** A section is set before its keys, or it would undo them. */
    private static Draft draft(Node.Mapping document, Map<String, Node> values) {
        Map<String, String> swept = new LinkedHashMap<>();
        values.forEach((key, value) -> swept.put(key, value.inline()));
        List<Map.Entry<String, Node>> edits = new ArrayList<>(values.entrySet());
        edits.sort(Comparator.comparingInt(edit -> edit.getKey().split("\\.", -1).length));
        Node.Mapping edited = document;
        for (Map.Entry<String, Node> edit : edits) {
            edited = Edits.set(edited, edit.getKey(), edit.getValue());
        }
        return new Draft(swept, edited);
    }

    private Variant variant(Draft draft) {
        String route = route(draft.document());
        String shown = Objects.toString(Path.of(route).getFileName());
        Node.Mapping given = Edits.set(draft.document(), "route", Node.text(shown));
        CleaningSettings clean = Binder.bind(Pipeline.class, given).clean();
        if (!Routes.SHIPPED.contains(route) && !files.contains(Path.of(route))) {
            files.add(Path.of(route));
        }
        String text = Routes.text(route);
        Node.Mapping document = Edits.merge(CleaningDefaults.of(text, clean), withRegressionDefaults(given));
        Pipeline pipeline = Binder.bind(Pipeline.class, document);
        requireBranches(pipeline, text);
        return new Variant(
                draft.swept(), pipeline, text, inherited("", document).toList());
    }

    /** Selection, outlier removal and the Bayes classifiers work on classes only. */
    private Node.Mapping withRegressionDefaults(Node.Mapping given) {
        if (!(get(given, "data") instanceof Node.Mapping data)
                || get(data, "target").isNull()) {
            return given;
        }
        Origin origin = new Origin(ShippedPipelines.PLACE + "regression", Path.of(""));
        return Edits.merge(
                (Node.Mapping) Yaml.parse(
                        "{select: [{search: none}], outliers: false, classify: [ridge]}", line -> origin, problems),
                given);
    }

    /** A copy of an older route would leave a newer input out without a word. Dropping one of its own two is the user's choice. */
    private void requireBranches(Pipeline pipeline, String route) {
        if (route.contains("publish:features")) {
            pipeline.inputs().stream()
                    .filter(input -> input.seesLabels() || input == InputKind.SOURCES)
                    .forEach(input -> problems.add(
                            "inputs lists " + input.word() + ", which is fitted anew in each fold, so the route "
                                    + pipeline.route() + " has no table of it to write. Take it from inputs."));
        } else if (pipeline.data().table() == null && route.contains("publish:comparison")) {
            pipeline.inputs().stream()
                    .map(input -> Nodes.of(input).inline())
                    .filter(input ->
                            !Set.of("components", "signal").contains(input) && !route.contains("branch:" + input))
                    .forEach(
                            input -> problems.add(
                                    "inputs lists " + input + ", but the route " + pipeline.route() + " has no branch:"
                                            + input
                                            + ". Copy that branch from the shipped route feature-components, or take it from inputs."));
        }
    }

    private Stream<String> inherited(String key, Node value) {
        if (value instanceof Node.Mapping section) {
            return section.entries().keySet().stream()
                    .flatMap(name -> inherited(
                            (key.isEmpty() ? "" : key + ".") + Declarations.normalised(name), section.get(name)));
        }
        return shippedPlaces.stream().anyMatch(value.origin().place()::startsWith) ? Stream.of(key) : Stream.empty();
    }

    private String route(Node.Mapping document) {
        if (!get(document, "route").isNull()) {
            try {
                return Routes.resolve(get(document, "route"));
            } catch (BadInputException e) {
                problems.addAll(e.problems());
            }
        }
        boolean ofTable = get(document, "data") instanceof Node.Mapping data
                && !get(data, "table").isNull();
        return ofTable ? "classify-table" : Pipeline.DEFAULT.route();
    }

    private static Node get(Node.Mapping mapping, String key) {
        return mapping.get(Edits.spelling(mapping, key));
    }
}
