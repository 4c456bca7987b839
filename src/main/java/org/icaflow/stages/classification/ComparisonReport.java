package org.icaflow.stages.classification;

import java.util.List;
import java.util.stream.Stream;
import org.icaflow.report.Report;
import org.icaflow.report.Section;

/** The report of a comparison. A section with nothing to show is left out. */
final class ComparisonReport {
    private ComparisonReport() {}

    static Report of(Comparison comparison, Finding finding) {
        Showcase showcase = new Showcase(comparison);
        List<Section> sections = Stream.of(
                        new HeadlineSection(comparison).write(),
                        new MethodsComparedSection(comparison).write(),
                        new ErrorsSection(comparison).write(),
                        new ColumnsSection(comparison, showcase).write(),
                        new ScalpSection(comparison, showcase).write(),
                        new SelectionSection(comparison).write(),
                        QualitySection.write(comparison, showcase))
                .filter(section -> !section.blocks().isEmpty())
                .toList();
        return new Report(finding.sentences(), finding.cautions(), sections, new ComparisonMethods(comparison).write());
    }
}
