package org.icaflow.stages.classification;

import java.util.List;
import org.icaflow.report.Block;
import org.icaflow.report.Methods;
import org.icaflow.report.Report;
import org.icaflow.report.Section;

/** The report of a comparison. */
final class ComparisonReport {
    private ComparisonReport() {}

    static Report of(Comparison comparison, Finding finding) {
        Section errors = Section.of("Errors", new Block.Code(TableOne.text(comparison)));
        return new Report(finding.sentences(), finding.cautions(), List.of(errors), new Methods());
    }
}
