package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.icaflow.analysis.decoding.Headline;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.Supplement;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Report;
import org.icaflow.report.Section;
import org.icaflow.science.validate.Protocols;

/** Adds to a comparison where the effect lies, and what else could explain its headline. */
public final class EffectsSupplement implements Supplement {
    @Override
    public Published addTo(Published published, Outputs outputs) {
        if (published.headline() == null) {
            return published;
        }
        ProtocolStatistics strictest = outputs.required(ProtocolStatistics.class).stream()
                .map(Outputs.Made::value)
                .min(Comparator.comparing(ProtocolStatistics::protocol, Protocols.STRICTEST_FIRST))
                .orElseThrow();
        Headline headline = Headline.of(strictest, outputs.scope().get(Pipeline.class));
        EffectsReport effects = new EffectsReport(
                outputs, headline.performance().balancedError().value(), Map.of());
        DesignCautions flaws = new DesignCautions(outputs, new StudyStructure(outputs), headline);
        Report report = published.report();
        List<String> cautions = new ArrayList<>(report.cautions());
        effects.flagged()
                .forEach(one -> cautions.add("Possible confound: " + one.words() + " (" + effects.byClass(one) + ")."));
        cautions.addAll(flaws.cautions());
        List<Section> sections = new ArrayList<>(report.sections());
        sections.addAll(Math.min(1, sections.size()), effects.sections());
        effects.narrate(report.methods());
        Published result = published.withReport(new Report(
                report.finding() + (effects.where().isEmpty() ? "" : " " + effects.where() + "."),
                cautions,
                sections,
                report.methods()));
        for (ResultFile file : effects.files()) {
            result = result.withFile(file);
        }
        return flaws.warning().map(result::withWarning).orElse(result);
    }
}
