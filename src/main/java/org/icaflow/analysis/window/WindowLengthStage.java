package org.icaflow.analysis.window;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.ica.IcaStage;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.groups.WindowPlan;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.IcaSettings.Algorithm;
import org.icaflow.science.ica.IcaSettings.Decorrelation;
import org.icaflow.science.ica.Order;
import org.icaflow.science.window.WindowLength;
import org.icaflow.science.window.WindowLength.Performance;
import org.icaflow.science.window.WindowLengthSettings;

/** How well one algorithm with one decorrelation separates a window, for each length. */
public final class WindowLengthStage extends Stage<WindowLengthStage.Settings, WindowLengthStage.Performances> {
    record Settings(WindowPlan windowLength, int repeats, IcaSettings ica) {}

    @StoredAs("Performances")
    public record Performances(List<Performance> byLength) {}

    public WindowLengthStage() {
        super("window-length", 4, Performances.class);
    }

    /** Each part's value is its {@link IcaSettings}. */
    public static List<Part> split(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        IcaSettings ica = pipeline.ica().with(Order.DEFAULT);
        WindowLengthSettings settings = pipeline.windowLength();
        List<Part> parts = new ArrayList<>();
        for (Algorithm algorithm : orElse(settings.algorithms(), ica.algorithm())) {
            for (Decorrelation decorrelation : orElse(settings.decorrelations(), ica.decorrelation())) {
                parts.add(Part.of(ica.with(algorithm).edit(to -> to.decorrelation = decorrelation))
                        .labelled("algorithm", Words.of(algorithm))
                        .labelled("decorrelation", Words.of(decorrelation)));
            }
        }
        return parts;
    }

    private static <T> List<T> orElse(List<T> listed, T otherwise) {
        return listed.isEmpty() ? List.of(otherwise) : listed;
    }

    @Override
    public Settings settings(Scope scope) {
        WindowPlan plan = scope.get(WindowPlan.class);
        IcaSettings ica = IcaStage.canonical(scope.get(IcaSettings.class));
        IcaStage.inSection("window-length", () -> FixedOrderIca.check(ica, plan.channels()));
        return new Settings(plan, scope.get(Pipeline.class).windowLength().repeats(), ica);
    }

    @Override
    public List<Need> needs(Settings settings) {
        return settings.windowLength.needs();
    }

    @Override
    public Performances compute(Settings settings, Inputs inputs) {
        WindowPlan plan = settings.windowLength;
        return new Performances(WindowLength.performance(
                plan.open(inputs), plan.samples(), settings.repeats, settings.ica, plan.stream()));
    }
}
