package org.icaflow.stages.table;

import java.util.List;
import org.icaflow.base.Words;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Methods;
import org.icaflow.report.Report;

/** The report of the route features. */
final class FeaturesReport {
    private FeaturesReport() {}

    static Report of(Outputs outputs, FeatureView view, RowNames names) {
        String finding = "Extracted " + Words.count(view.names().size(), "column") + " for "
                + Words.count(view.layout().rows(), "segment") + " of "
                + Words.count(outputs.scope().get(Census.class).recordings().size(), "recording") + " from "
                + Words.count(names.census().subjects().size(), "subject") + ".";
        return new Report(finding, List.of(), List.of(), new Methods());
    }
}
