package org.icaflow.analysis.decoding.results;

import java.util.List;
import java.util.stream.Stream;
import org.icaflow.report.Report;
import org.icaflow.report.Section;

/** The report of a comparison. A section with nothing to show is left out. */
final class ComparisonReport {
    private ComparisonReport() {}

    static Report of(Comparison comparison, Finding finding) {
        ReportedSelections reported = new ReportedSelections(comparison);
        List<Section> sections = Stream.of(
                        new HeadlineSection(comparison).write(),
                        new Contributions(comparison).section(),
                        new MethodsComparedSection(comparison).write(),
                        new ErrorsSection(comparison).write(),
                        new ColumnsSection(comparison, reported).write(),
                        new ScalpSection(comparison, reported).write(),
                        new SelectionSection(comparison).write(),
                        QualitySection.write(comparison, reported))
                .filter(section -> !section.blocks().isEmpty())
                .toList();
        return new Report(finding.sentences(), finding.cautions(), sections, ComparisonMethods.of(comparison));
    }
}
