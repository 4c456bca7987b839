package org.icaflow.analysis.publish;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.PermuteStage;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.engine.Outputs;
import org.icaflow.report.methods.Methods;

/** Has each stage that ran write its sentences of Methods. */
public final class Narration {
    private Narration() {}

    /** A stage speaks where it ran last, so what the branches of several inputs share comes after what only some have. */
    public static Methods of(Outputs outputs, Methods methods) {
        Map<Narrator, List<Outputs.Made<Record>>> byStage = new LinkedHashMap<>();
        for (Outputs.Made<Record> unit : outputs.all(Record.class)) {
            if (unit.stage() instanceof Narrator narrator
                    && unit.scope().find(Fit.Final.class).isEmpty()
                    && Question.isMain(unit.scope())
                    && !PermuteStage.isPermuted(unit.scope())) {
                List<Outputs.Made<Record>> units =
                        Objects.requireNonNullElseGet(byStage.remove(narrator), ArrayList::new);
                units.add(unit);
                byStage.put(narrator, units);
            }
        }
        byStage.forEach((narrator, units) -> narrator.narrate(methods.about(narrator.topic()), units));
        return methods;
    }
}
