package org.icaflow.stages.table;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Given;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.features.Features;
import org.icaflow.numeric.Indices;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.stages.Toolbox;
import org.icaflow.study.Member;
import org.icaflow.study.Study;

/** From features to one table with subjects and labels. */
public final class TableTools {
    public static final Toolbox ALL = new Toolbox(
            List.of(new ReadTableStage(), new LayoutStage(), new LabelsStage(), new NormaliseStage()),
            List.of(new Fanout("study", scope -> List.of(study(scope)))),
            Map.of("features", new FeaturesPublisher()));

    private TableTools() {}

    /** Brings in who is who, as a census for the stages' checks and as givens for them to read. */
    private static Part study(Scope scope) {
        Study study = scope.get(Study.class);
        Study.Table table = study.table();
        if (table != null) {
            Census census = Census.ofTable(table);
            return part(study, census, groupingOfRows(census), new Labelling.OfRows(table.labels()))
                    .with(table.source());
        }
        List<Member> members = study.members();
        Map<String, String> events = scope.get(Pipeline.class).segment().events();
        Labelling labelling = events.isEmpty()
                ? new Labelling.OfRecordings(members.stream()
                        .map(member -> Objects.requireNonNullElse(member.label(), ""))
                        .toList())
                : new Labelling.OfMarkers(events);
        Grouping grouping = new Grouping.OfRecordings(
                Indices.numbered(members.stream().map(Member::subject).toList()));
        int columns = study.channels().size() * Features.NAMES.size();
        return part(study, Census.ofRecordings(members, scope, columns), grouping, labelling);
    }

    private static Part part(Study study, Census census, Grouping grouping, Labelling labelling) {
        return Part.of(census)
                .with(Given.of("the subjects", (Record) grouping, study.listing()))
                .with(Given.of("the labels", (Record) labelling, study.listing()));
    }

    /** Within a named file, a run of rows with one label is taken for an event. */
    private static Grouping groupingOfRows(Census census) {
        List<Census.Count> rows = census.counts();
        int[] recordings = rows.stream().mapToInt(Census.Count::recording).toArray();
        int[] trials = new int[rows.size()];
        int[] lastRowOf = new int[census.recordings().size()];
        int count = 0;
        for (int row = 0; row < trials.length; row++) {
            int last = lastRowOf[recordings[row]];
            boolean goesOn = row > last && rows.get(last).equals(rows.get(row));
            trials[row] = goesOn ? trials[last] : count++;
            lastRowOf[recordings[row]] = row;
        }
        return new Grouping.OfRows(rows.stream().mapToInt(Census.Count::subject).toArray(), recordings, trials);
    }
}
