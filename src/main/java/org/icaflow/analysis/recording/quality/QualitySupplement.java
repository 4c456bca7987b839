package org.icaflow.analysis.recording.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.publish.Supplement;
import org.icaflow.base.Numerals;
import org.icaflow.data.study.Dropped;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.science.signal.BadSpan;
import org.icaflow.science.signal.Loss;
import tech.tablesaw.api.Table;

/** Gives every route's results dropped.csv, and the warnings and cautions about what was lost or looks wrong. */
public final class QualitySupplement implements Supplement {

    @Override
    public Published addTo(Published published, Outputs outputs) {
        Study study = outputs.scope().get(Study.class);
        List<RecordingAccount> recordings = RecordingAccount.of(outputs);
        QualityNotes notes = QualityNotes.of(outputs.scope(), recordings, " dropped.csv lists each.");
        Published result = published.withFile(ResultFile.csv("dropped.csv", table(study, recordings)));
        result = CleaningSummary.of(recordings).map(result::withLine).orElse(result);
        for (String caution : Stream.concat(study.cautions().stream(), notes.cautions().stream())
                .toList()) {
            result = result.report().cautions().contains(caution) ? result : result.withCaution(caution);
        }
        for (String warning : notes.warnings()) {
            result = result.withWarning(warning);
        }
        return result;
    }

    private static Table table(Study study, List<RecordingAccount> recordings) {
        List<Dropped> all = new ArrayList<>(study.dropped());
        for (RecordingAccount one : recordings) {
            String file = one.member().name();
            one.losses()
                    .forEach(loss ->
                            all.add(new Dropped(file, one.label(loss.label()), loss.start(), loss.described())));
            if (one.cut() == null) {
                all.addAll(badSpans(one));
            }
        }
        return new ResultRows<>(all)
                .text("file", Dropped::file)
                .text("label", Dropped::label)
                .number("start", Dropped::start)
                .text("reason", Dropped::reason)
                .table();
    }

    /** Where no segments are cut, the spans themselves are what is lost. */
    private static List<Dropped> badSpans(RecordingAccount one) {
        List<BadSpan> spans = Objects.requireNonNullElse(one.preparation().badSpans(), List.of());
        return spans.stream()
                .map(bad -> new Dropped(
                        one.member().name(),
                        one.label(null),
                        one.preparation().spans().get(bad.span()).start() + bad.from(),
                        Loss.Reason.BAD_SPAN.words() + " (" + bad.marker() + ", "
                                + Numerals.significant(bad.to() - bad.from(), 4) + " s)"))
                .toList();
    }
}
