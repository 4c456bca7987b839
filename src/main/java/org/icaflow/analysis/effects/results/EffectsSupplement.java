package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.icaflow.analysis.decoding.Headline;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.effects.EffectsStage;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Meanings;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.Supplement;
import org.icaflow.analysis.table.CovariateResiduals;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Block;
import org.icaflow.report.Report;
import org.icaflow.report.Section;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.head.Montage;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocols;

/** Adds to a comparison where the effect lies, and what else could explain its headline. */
public final class EffectsSupplement implements Supplement {
    @Override
    public Published addTo(Published published, Outputs outputs) {
        if (published.headline() == null) {
            return published;
        }
        Pipeline pipeline = outputs.scope().get(Pipeline.class);
        ProtocolStatistics strictest = outputs.required(ProtocolStatistics.class).stream()
                .map(Outputs.Made::value)
                .min(Comparator.comparing(ProtocolStatistics::protocol, Protocols.STRICTEST_FIRST))
                .orElseThrow();
        Headline headline = Headline.of(strictest, pipeline);
        StudyStructure design = new StudyStructure(outputs);
        Published result = withConfounds(published, outputs, design, headline);
        if (!outputs.all(Effects.class).isEmpty()) {
            return withEffects(result, outputs, design, headline);
        }
        return pipeline.inputs().equals(List.of(InputKind.SOURCES))
                ? result.withWarning(
                        "No single feature was tested, since sources have no fixed place on the scalp. Add signal or spectrum to inputs to see where the effect lies.")
                : result;
    }

    private static Published withConfounds(
            Published published, Outputs outputs, StudyStructure design, Headline headline) {
        Confounds confounds = new Confounds(outputs, design);
        DesignCautions flaws = new DesignCautions(outputs, design, headline);
        List<String> cautions = new ArrayList<>(
                confounds.cautions(headline.performance().balancedError().value()));
        if (!Covariates.namesIn(outputs.scope().get(Pipeline.class)).isEmpty()
                && outputs.all(CovariateResiduals.class).isEmpty()) {
            cautions.add(
                    "validate.covariates was not applied to the classifier, since the route has no such step. Add 'to: direct:covariates' before stage:standardise.");
        }
        cautions.addAll(flaws.cautions());
        Published result = published.withFile(confounds.file());
        for (String caution : cautions) {
            result = result.withCaution(caution);
        }
        List<Block> blocks = new ArrayList<>(confounds.blocks());
        flaws.order().map(Block.Paragraph::new).ifPresent(blocks::add);
        result = flaws.warning().map(result::withWarning).orElse(result);
        return blocks.isEmpty() ? result : afterHeadline(result, "", new Section("Confounds", blocks));
    }

    private static Published withEffects(
            Published published, Outputs outputs, StudyStructure design, Headline headline) {
        Meanings meanings = new Meanings(outputs);
        EffectResults results = new EffectResults(
                design,
                outputs.all(Effects.class).stream()
                        .map(made -> TestedInput.of(made, meanings))
                        .toList());
        EffectFinding finding = new EffectFinding(results);
        Published result = published.withFile(results.effectsFile());
        if (results.inputs().stream().anyMatch(TestedInput::formsCurves)) {
            result = result.withFile(results.clustersFile());
        }
        if (results.ranked().isEmpty()) {
            return afterHeadline(
                    result,
                    finding.sentences(),
                    Section.of("Where the effect lies", new Block.Paragraph(finding.sentences())));
        }
        finding.narrate(
                result.report().methods(), Covariates.namesIn(outputs.scope().get(Pipeline.class)));
        Montage montage = EffectsStage.montage(outputs.scope().get(Study.class));
        Patterns patterns = new Patterns(outputs, results);
        if (!patterns.isEmpty()) {
            patterns.narrate(result.report().methods());
            result = result.withFile(patterns.file());
        }
        return afterHeadline(
                result,
                finding.sentences(),
                new EffectSection(results, montage).write(patterns.blocks(montage, headline)));
    }

    private static Published afterHeadline(Published published, String sentences, Section section) {
        Report report = published.report();
        List<Section> sections = new ArrayList<>(report.sections());
        sections.add(Math.min(1, sections.size()), section);
        return published.withReport(new Report(
                (report.finding() + " " + sentences).strip(), report.cautions(), sections, report.methods()));
    }
}
