package org.icaflow.app.predict;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.analysis.effects.RecordingProfile;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.CopiesStage;
import org.icaflow.analysis.recording.SegmentedRecording;
import org.icaflow.analysis.recording.quality.QualityNotes;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.Tables;
import org.icaflow.app.run.UnitMessages;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.formats.table.FeatureTable;
import org.icaflow.data.formats.table.Wanted;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Memo;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Scratch;
import org.icaflow.engine.SourceFile;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Node;
import org.icaflow.engine.settings.Nodes;
import org.icaflow.engine.store.MemoryLedger;
import org.icaflow.engine.walk.Executor;
import org.icaflow.engine.walk.Journal;
import org.icaflow.engine.walk.Listener;
import org.icaflow.engine.walk.Planner;
import org.icaflow.engine.walk.Reuse;
import org.icaflow.engine.walk.Route;
import org.icaflow.engine.walk.Start;
import org.icaflow.engine.walk.Walk;
import org.icaflow.science.features.NamedColumns;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.quality.Mains;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/**
 * The features of what is to be predicted.
 *
 * @param files the name of each recording of the layout
 * @param subjects likewise of each subject
 * @param namesRecordings false for a table without a file column, where each subject's rows count as one recording
 */
record NewData(
        Map<InputKind, FeatureView> tables,
        List<String> files,
        List<String> subjects,
        boolean namesRecordings,
        Covariates covariates,
        Map<String, List<Path>> paths) {
    static final String ONE_PERSON = "the new person";
    static final String PROFILE = "profile";

    FeatureView table(InputKind input) {
        return Objects.requireNonNull(tables.get(input));
    }

    RowOrigins layout() {
        return tables.values().iterator().next().layout();
    }

    /** Whether the recording of this name is read from that file. */
    boolean isAt(String file, Path path) {
        return paths.getOrDefault(file, List.of())
                .contains(path.toAbsolutePath().normalize());
    }

    /** Reads all of a run that taking recordings along its route does. */
    static void readNeeds(StoredRun run) {
        Stream.of("mains", "preprocess", PROFILE)
                .flatMap(stage -> run.outputs(stage, Object.class))
                .forEach(output -> {});
    }

    /** The rows of the files that a test says are wanted. */
    int[] rowsOf(Predicate<String> wanted) {
        return Indices.where(layout().rows(), row -> wanted.test(files.get(layout().recordings()[row])));
    }

    /**
     * Takes the recordings along the run's own route as far as their features, and stores nothing. Those for
     * calibration are cleaned together with the others, as one person's are in a study.
     */
    static NewData ofRecordings(
            StoredRun run, List<InputKind> inputs, Prediction.Request request, Consumer<String> warn) {
        Preparation trained =
                run.outputs("preprocess", Preparation.class).findFirst().orElseThrow(run::withoutModel);
        Pipeline pipeline =
                preparedLikeTheStudy(withoutNamedCleaning(run.variant().pipeline(), warn), run, trained);
        Study listed = Study.ofOthers(
                pipeline.data(),
                request.manifest(),
                request.allFiles(),
                trained.channels(),
                request.told(),
                pipeline.purpose());
        Study study = request.manifest() == null
                ? listed.asOneSubject(Objects.requireNonNullElse(request.subject(), ONE_PERSON))
                : listed;
        study.warnings().forEach(warn);
        Start start = new Start(Scope.of(Map.of(), pipeline, study), List.of());
        study.members().forEach(member -> requireFit(member, trained, start.scope()));

        Set<String> stages = new HashSet<>(run.stagesUpTo("layout"));
        inputs.forEach(input -> stages.addAll(run.stagesUpTo(input.source())));
        stages.addAll(run.stagesUpTo(PROFILE));
        // The study may have had one file a person, and so no such unit.
        stages.add(CopiesStage.NAME);
        Reuse nothing = new Reuse(new MemoryLedger(), Set.of(), Set.of());
        Journal journal = new Journal(input -> {}, unit -> {});
        try (Route route = new Route(pipeline.route(), run.variant().route(), run.catalog());
                LocalWorkers workers = new LocalWorkers(Runtime.getRuntime().availableProcessors())) {
            List<String> order =
                    new Planner(nothing).plan(route, start, stages::contains).stages();
            Walk walk = new Executor("", nothing, workers, journal, new Listener() {})
                    .execute(route, start, stages::contains);
            BadInputException.throwIfAny(UnitMessages.failures(order, journal.units()));
            UnitMessages.warnings(order, journal.units()).forEach(warn);
            Outputs outputs = new Outputs(start.scope(), walk.made(), new Memo());
            requireInRange(run, outputs);
            QualityNotes.of(outputs).all().forEach(warn);
            return new NewData(
                    inputs.stream().collect(Collectors.toMap(input -> input, input -> tableOf(input, walk.made()))),
                    study.members().stream().map(Member::name).toList(),
                    study.members().stream().map(Member::subject).distinct().toList(),
                    true,
                    Covariates.of(study),
                    study.members().stream()
                            .collect(Collectors.toMap(
                                    Member::name,
                                    member -> member.source().files().stream()
                                            .map(SourceFile::path)
                                            .toList(),
                                    (one, same) -> one)));
        }
    }

    private static void requireInRange(StoredRun run, Outputs outputs) {
        TrainingRange range = new TrainingRange(run.outputs(PROFILE, RecordingProfile.class)
                .distinct()
                .flatMap(profile -> Stream.ofNullable(profile.nuisances()))
                .toList());
        BadInputException.throwIfAny(outputs.all(RecordingProfile.class).stream()
                .flatMap(made -> Stream.ofNullable(made.value().nuisances())
                        .flatMap(own ->
                                range.problems(made.scope().get(Member.class).name(), own).stream()))
                .distinct()
                .toList());
    }

    private static FeatureView tableOf(InputKind input, List<Ref> made) {
        return Tables.features(new Inputs(
                made.stream()
                        .filter(ref ->
                                ref.name().equals(input.source()) || ref.input().type() == RowOrigins.class)
                        .map(Ref::input)
                        .toList(),
                new Memo(),
                Scratch.NONE));
    }

    /** New recordings get the study's notches, whatever they hum at themselves, and its band of features. */
    private static Pipeline preparedLikeTheStudy(Pipeline pipeline, StoredRun run, Preparation trained) {
        PreprocessSettings same = pipeline.preprocess()
                .likeThoseOf(
                        trained,
                        run.outputs("mains", Mains.class)
                                .findFirst()
                                .map(Mains::frequencies)
                                .orElse(null));
        return Binder.bind(Pipeline.class, ((Node.Mapping) Nodes.of(pipeline)).with("preprocess", Nodes.of(same)));
    }

    private static Pipeline withoutNamedCleaning(Pipeline pipeline, Consumer<String> warn) {
        if (pipeline.clean().recordings().isEmpty()) {
            return pipeline;
        }
        warn.accept(
                "clean.recordings names components of the study's own files; none of those is removed from new ones.");
        Node.Mapping settings = (Node.Mapping) Nodes.of(pipeline);
        return Binder.bind(
                Pipeline.class, settings.with("clean", ((Node.Mapping) settings.get("clean")).without("recordings")));
    }

    private static void requireFit(Member member, Preparation trained, Scope scope) {
        List<String> own = member.recording().channels().stream()
                .map(channel -> channel.name())
                .toList();
        List<String> missing =
                trained.channels().stream().filter(name -> !own.contains(name)).toList();
        BadInputException.require(
                missing.isEmpty(),
                member.name() + " has no channel " + String.join(", ", missing) + ", which the model was trained with. "
                        + "Run the pipeline again with data.channels set to channels that it has: "
                        + String.join(", ", own) + ".");
        double rate = SegmentedRecording.preparation(member, scope).rate();
        BadInputException.require(
                Math.abs(rate - trained.rate()) <= 1e-3 * rate,
                member.name() + " is sampled at " + Words.number(rate) + " Hz, but the model was trained at "
                        + Words.number(trained.rate()) + " Hz. Run the pipeline again with preprocess.resample.");
    }

    /** Columns are matched by name. Without a subject column, the rows are one person's. */
    static NewData ofTable(Path file, StoredModel model, @Nullable String subject, Consumer<String> warn) {
        List<String> columns = model.columns();
        FeatureTable table = FeatureTable.read(
                file, new Wanted(List.copyOf(model.pipeline().purpose().columns()), false), warn);
        List<String> missing =
                columns.stream().filter(name -> !table.columns().contains(name)).toList();
        BadInputException.require(
                missing.isEmpty(),
                file + " has no column " + String.join(", ", missing.subList(0, Math.min(10, missing.size())))
                        + ", which the model was trained with. Give it the columns of the study's table.");
        int rows = table.values().columns();
        List<String> subjects = Objects.requireNonNullElse(
                table.subjects(), Collections.nCopies(rows, Objects.requireNonNullElse(subject, ONE_PERSON)));
        String name = Objects.toString(file.getFileName());
        List<String> files = Objects.requireNonNullElseGet(
                table.recordings(),
                () -> table.subjects() == null
                        ? Collections.nCopies(rows, name)
                        : subjects.stream().map(own -> name + ": " + own).toList());
        RowOrigins layout = new RowOrigins(
                Indices.numbered(subjects), Indices.numbered(files), Indices.numbered(files), table.starts());
        Columns values = Columns.of(table.values()
                .rowsAt(columns.stream().mapToInt(table.columns()::indexOf).toArray()));
        return new NewData(
                Map.of(InputKind.TABLE, new FeatureView(NamedColumns.recognise(columns), values, layout)),
                files.stream().distinct().toList(),
                subjects.stream().distinct().toList(),
                table.recordings() != null,
                Covariates.ofTable(table.covariates(), table.sessions(), table.sites()),
                Map.of());
    }
}
