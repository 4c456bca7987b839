package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.icaflow.analysis.effects.Confounds;
import org.icaflow.analysis.effects.EffectsStage;
import org.icaflow.analysis.effects.ProfileStage;
import org.icaflow.analysis.effects.RecordingProfile;
import org.icaflow.analysis.effects.TestedFeatures;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Input;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Block;
import org.icaflow.report.Section;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.effects.Confound;
import org.icaflow.science.head.Montage;

/** What a run says of where the effect lies, and of what else could explain its headline. It presents and tests nothing anew. */
public final class EffectsReport {
    private final Outputs outputs;
    private final StudyStructure design;
    private final Montage montage;
    private final List<Input> profiles;
    private final ConfoundSection confounds;
    private final EffectResults results;
    private final Patterns patterns;

    /** The headline under a property's control: its balanced error, or r for a numeric target, and its p. */
    public record Controlled(double error, double p) {}

    /**
     * @param headline its balanced error, or r for a numeric target; NaN flags every suspect
     * @param controlled by the property's name
     */
    public EffectsReport(Outputs outputs, double headline, Map<String, Controlled> controlled) {
        this.outputs = outputs;
        Study study = outputs.scope().get(Study.class);
        design = new StudyStructure(outputs);
        montage = EffectsStage.montage(study);
        profiles = RecordingProfile.among(outputs.asInputs(), study.members().size());
        Confounds tested = outputs.all(Confounds.class).stream()
                .findFirst()
                .map(Outputs.Made::value)
                .orElse(new Confounds(List.of(), 0));
        confounds = new ConfoundSection(design, tested, tested.flagged(headline), controlled, profiles);
        results = new EffectResults(design, TestedInput.of(outputs), confounds.flagged(), montage);
        patterns = new Patterns(outputs, design);
    }

    private boolean wasTested() {
        return !outputs.all(TestedFeatures.class).isEmpty();
    }

    /** One sentence without its full stop; empty where the route tests no feature. */
    public String where() {
        return wasTested() ? new EffectFinding(results).where() : "";
    }

    public List<Confound> flagged() {
        return confounds.flagged();
    }

    /** Such as "rest: 12 µV; task: 30 µV". */
    public String byClass(Confound confound) {
        return confounds.byClass(confound);
    }

    public List<ResultFile> files() {
        List<ResultFile> files = new ArrayList<>(patterns.files());
        if (!outputs.all(Confounds.class).isEmpty()) {
            files.add(confounds.file());
        }
        if (wasTested()) {
            files.addAll(results.files());
        }
        Pipeline pipeline = outputs.scope().get(Pipeline.class);
        if (!profiles.isEmpty() && ProfileStage.hasErps(pipeline)) {
            files.addAll(new ErpFiles(design, profiles, pipeline.measures()).files());
        }
        return files;
    }

    /** Where the effect lies, and the confounds. */
    public List<Section> sections() {
        List<Section> sections = new ArrayList<>();
        if (!results.ranked().isEmpty()) {
            Effect lead = results.lead().orElse(results.ranked().get(0));
            sections.add(new EffectSection(results, montage)
                    .write(lead.input().isWaveform() ? List.of() : patterns.blocks(montage, lead.label())));
        } else if (wasTested()) {
            sections.add(Section.of(EffectSection.TITLE, new Block.Paragraph(where() + ".")));
        }
        confounds.section().ifPresent(sections::add);
        return sections;
    }

    public void narrate(Methods methods) {
        if (!results.ranked().isEmpty()) {
            new EffectMethods(results).narrate(methods);
            patterns.narrate(methods);
        }
        long counted = confounds.confounds().all().stream()
                .filter(one -> !Double.isNaN(one.familyWiseP()))
                .count();
        if (counted > 0) {
            methods.say("As possible confounds, "
                    + (counted == 1 ? "one property of the data was" : counted + " properties of the data were")
                    + " tested against " + design.subject()
                    + " by permutation of t on ranks, corrected for their number.");
        }
    }
}
