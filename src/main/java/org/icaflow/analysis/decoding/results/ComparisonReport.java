package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.effects.results.EffectsReport;
import org.icaflow.report.Report;
import org.icaflow.report.Section;
import org.icaflow.report.methods.Methods;

/** The report of a comparison. A section with nothing to show is left out. */
final class ComparisonReport {
    private ComparisonReport() {}

    static Report of(Comparison comparison, Finding finding, EffectsReport effects) {
        ReportedSelections reported = new ReportedSelections(comparison);
        List<Section> sections = new ArrayList<>(List.of(new HeadlineSection(comparison).write()));
        sections.addAll(List.of(
                new PredictedSection(comparison).write(),
                finding.answers().section(),
                new GroupFigures(comparison).section()));
        sections.addAll(effects.sections());
        sections.addAll(List.of(
                new Contributions(comparison).section(),
                new MethodsComparedSection(comparison).write(),
                new ErrorsSection(comparison).write(),
                new RocSection(comparison).write(),
                new Stability(comparison).section(),
                new ColumnsSection(comparison, reported).write(),
                new ScalpSection(comparison, reported).write(),
                new SelectionSection(comparison).write(),
                QualitySection.write(comparison, reported)));
        sections.removeIf(section -> section.blocks().isEmpty());
        Methods methods = ComparisonMethods.of(comparison, finding.answers(), effects);
        return new Report(finding.lines(), new Cautions(comparison).all(), sections, methods);
    }
}
