package org.icaflow.api;

import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.order.ModelOrder;

/** A fitted ICA. Components have unit variance, and the one that gives the channels the most variance comes first. */
public final class Ica {
    record Settings(IcaSettings ica, long seed) {
        static final Settings DEFAULT = new Settings(Pipeline.DEFAULT.ica(), Pipeline.DEFAULT.seed());
    }

    private final Decomposition fit;

    private Ica(Decomposition fit) {
        this.fit = fit;
    }

    /**
     * @param signals channels by samples
     * @param settings the section {@code ica}, and {@code seed}
     */
    public static Ica fit(double[][] signals, String settings) {
        return Arguments.checked(() -> {
            Settings given = Arguments.settings(Settings.class, settings);
            Matrix data = Arguments.finiteMatrix(signals, "signals");
            ModelOrder.check(given.ica(), data.rows());
            return new Ica(ModelOrder.fit(data, given.ica(), new Seed(given.seed()).then("ica")));
        });
    }

    /** Components by channels. It applies to the channels less their {@link #means}. */
    public double[][] unmixing() {
        return fit.unmixing().copy().values();
    }

    /** Channels by components: a column is a component's scalp pattern. */
    public double[][] mixing() {
        return fit.mixing().copy().values();
    }

    public double[] means() {
        return fit.means().clone();
    }

    /** Components by samples, for any signals of the fitted channels. */
    public double[][] components(double[][] signals) {
        return Arguments.checked(() -> {
            int channels = fit.means().length;
            BadInputException.require(
                    signals.length == channels, "signals must have the fit's " + channels + " channels");
            return fit.components(Arguments.matrix(signals, "signals")).values();
        });
    }

    public int iterations() {
        return fit.iterations();
    }

    public boolean converged() {
        return fit.converged();
    }

    public List<String> warnings() {
        return fit.warnings();
    }
}
