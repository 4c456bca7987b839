package org.icaflow.app.routing;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.icaflow.analysis.features.FeaturesPublisher;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.signals.SignalsPublisher;
import org.icaflow.analysis.table.Grouping;
import org.icaflow.analysis.table.Labelling;
import org.icaflow.analysis.table.LabelsStage;
import org.icaflow.analysis.table.LayoutStage;
import org.icaflow.analysis.table.NormaliseStage;
import org.icaflow.analysis.table.ReadTableStage;
import org.icaflow.analysis.table.StudyCounter;
import org.icaflow.analysis.table.Transfer;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.data.study.StudyColumn;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Given;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.science.features.ChannelFeatures;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.statistics.Timeline;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/** From features to one table with subjects and labels. */
public final class TableVocabulary {
    public static final RouteVocabulary ALL = new RouteVocabulary(
            List.of(new ReadTableStage(), new LayoutStage(), new LabelsStage(), new NormaliseStage()),
            List.of(new Fanout("study", scope -> List.of(study(scope)))),
            Map.of("features", new FeaturesPublisher(), "signals", new SignalsPublisher()));

    private TableVocabulary() {}

    /** Brings in who is who, as a studyCounts for the stages' checks and as givens for them to read. */
    private static Part study(Scope scope) {
        Study study = scope.get(Study.class);
        Transfer transfer = Transfer.of(scope.get(Pipeline.class).validate(), study);
        Part part = study(scope, study, transfer);
        return transfer == null ? part : part.and(transfer);
    }

    private static Part study(Scope scope, Study study, @Nullable Transfer transfer) {
        Study.Table table = study.table();
        if (table != null) {
            StudyCounts studyCounts = StudyCounter.ofTable(table, scope, transfer);
            return part(study, studyCounts, groupingOfRows(studyCounts), new Labelling.OfRows(table.labels()))
                    .with(table.source());
        }
        List<Member> members = study.members();
        Map<String, String> events = scope.get(Pipeline.class).segment().events();
        Labelling labelling = events.isEmpty()
                ? new Labelling.OfRecordings(members.stream()
                        .map(member -> Objects.requireNonNullElse(member.label(), ""))
                        .toList())
                : new Labelling.OfMarkers(events);
        StudyCounts counts = StudyCounter.ofRecordings(
                members, scope, study.channels().size() * ChannelFeatures.NAMES.size(), transfer);
        Grouping grouping = new Grouping.OfRecordings(
                Indices.numbered(members.stream().map(Member::subject).toList()), facts(counts));
        return part(study, counts, grouping, labelling);
    }

    private static Part part(Study study, StudyCounts studyCounts, Grouping grouping, Labelling labelling) {
        StudyColumn target = study.target();
        return Part.of(studyCounts)
                .with(Given.of("the subjects", (Record) grouping, study.listing()))
                .with(Given.of(
                        "the labels",
                        target == null ? (Record) labelling : new Labelling.OfColumn(target),
                        study.listing()));
    }

    /**
     * Within a named file, a run of rows with one label or number is taken for an event. Where the labels change as often as
     * in a random order, such runs are chance, and each row is an event.
     */
    private static Grouping groupingOfRows(StudyCounts studyCounts) {
        List<StudyCounts.Count> rows = studyCounts.counts();
        int[] recordings = rows.stream().mapToInt(StudyCounts.Count::recording).toArray();
        int[] subjects = rows.stream().mapToInt(StudyCounts.Count::subject).toArray();
        int[] labelOf = Indices.numbered(rows);
        int[] held = Design.labelsHeld(recordings, labelOf);
        int[] trials = IntStream.range(0, rows.size()).toArray();
        boolean inRuns = new Timeline(subjects, recordings, trials, new double[trials.length]).isBlocked(labelOf);
        int[] lastRowOf = new int[studyCounts.recordings().size()];
        int count = 0;
        for (int row = 0; row < trials.length; row++) {
            int last = lastRowOf[recordings[row]];
            boolean goesOn = row > last && labelOf[last] == labelOf[row] && (inRuns || held[recordings[row]] == 1);
            trials[row] = goesOn ? trials[last] : count++;
            lastRowOf[recordings[row]] = row;
        }
        return new Grouping.OfRows(subjects, recordings, trials, facts(studyCounts));
    }

    private static @Nullable Map<String, int[]> facts(StudyCounts counts) {
        Map<String, int[]> facts = new TreeMap<>();
        counts.facts().forEach((column, values) -> facts.put(column, Indices.numbered(values)));
        return facts.isEmpty() ? null : facts;
    }
}
