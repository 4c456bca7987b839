package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.decoding.ComponentNotes;
import org.icaflow.analysis.decoding.steps.OutliersStage.Dropped;
import org.icaflow.analysis.recording.quality.DataQuality;
import org.icaflow.analysis.recording.quality.DataQuality.Check;
import org.icaflow.engine.Outputs.Made;
import org.icaflow.report.Section;
import org.icaflow.science.validate.InputKind;

/** The study's data quality, with what outlier removal and the ICA of features found in the fit on all the data. */
final class QualitySection {
    private QualitySection() {}

    static Section write(Comparison comparison, ReportedSelections reported) {
        List<Check> checks = new ArrayList<>();
        for (Made<Dropped> made : comparison.ofFinalFit(Dropped.class)) {
            Dropped dropped = made.value();
            String among = made.scope()
                    .find(InputKind.class)
                    .map(inputs -> " among the " + inputs.title())
                    .orElse("");
            checks.add(new Check(
                    "Outliers" + among + ", left out of training",
                    dropped.excluded().length,
                    dropped.candidates(),
                    Terms.row(comparison)));
        }
        for (ReportedSelections.Shown shown : reported.items()) {
            ComponentNotes notes = shown.summary().components();
            if (notes != null) {
                checks.add(new Check("ICA skipped, as the feature is constant", notes.constant(), notes.fits(), "fit"));
                checks.add(new Check("ICA short of rank", notes.shortOfRank(), notes.fits(), "fit"));
                checks.add(new Check("ICA not converged", notes.unconverged(), notes.fits(), "fit"));
                checks.add(new Check("ICA on too few segments", notes.tooFewSamples(), notes.fits(), "fit"));
            }
        }
        String caption = checks.isEmpty() ? "" : "Outliers and ICA are counted in the fit on all the data.";
        return new DataQuality(comparison.outputs(), comparison.names().layout().rows()).section(checks, caption);
    }
}
