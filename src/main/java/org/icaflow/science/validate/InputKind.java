package org.icaflow.science.validate;

import java.util.List;
import org.icaflow.base.Choice;
import org.icaflow.base.ScopeValue;

/**
 * An input: a named branch of the route that ends in a table for the selections and classifiers. To add one, list it
 * here and give the route its branch.
 */
public final class InputKind implements Choice, ScopeValue {
    /** The stage that extracts the 92 features. */
    public static final String FEATURES = "features";

    public static final InputKind COMPONENTS = new InputKind("components", "feature components", FEATURES);
    public static final InputKind SIGNAL = new InputKind("signal", "signal features", FEATURES);
    public static final InputKind SPECTRUM = new InputKind("spectrum", "power spectra", "spectrum");
    public static final InputKind COVARIANCE = new InputKind("covariance", "band covariances", "covariance");
    public static final InputKind BROADBAND = new InputKind("broadband", "broadband covariances", "broadband");
    public static final InputKind WAVEFORM = new InputKind("waveform", "waveforms", "waveform");
    public static final InputKind XDAWN = new InputKind("xdawn", "xDAWN covariances", "epochs", true);
    public static final InputKind CSP = new InputKind("csp", "common spatial patterns", "covariance", true);

    public static final InputKind CCA = new InputKind("cca", "canonical correlations", "cca");
    public static final InputKind SOURCES = new InputKind("sources", "source features", "samples");

    /** It has no table of its own: it weighs the scores that the classifier gave on the others. */
    public static final InputKind COMBINED = new InputKind("combined", "combined inputs", "");

    public static final InputKind TABLE = new InputKind("table", "features", "table");

    private static final List<InputKind> ALL = List.of(
            COMBINED, COMPONENTS, SIGNAL, SPECTRUM, COVARIANCE, BROADBAND, WAVEFORM, XDAWN, CSP, CCA, SOURCES, TABLE);

    /** Where one of these is asked for, it gives the headline, wherever it stands in the list. */
    private static final List<InputKind> LEADING = List.of(COMBINED, COMPONENTS);

    private final String word;
    private final String title;
    private final String source;
    private final boolean seesLabels;

    private InputKind(String word, String title, String source) {
        this(word, title, source, false);
    }

    private InputKind(String word, String title, String source, boolean seesLabels) {
        this.seesLabels = seesLabels;
        this.word = word;
        this.title = title;
        this.source = source;
    }

    public static List<InputKind> all() {
        return ALL;
    }

    /** The one that gives the headline, unless the pipeline names another. */
    public static InputKind leading(List<InputKind> asked) {
        return LEADING.stream().filter(asked::contains).findFirst().orElse(asked.get(0));
    }

    @Override
    public String word() {
        return word;
    }

    /** In the plural, for sentences: "signal features". */
    public String title() {
        return title;
    }

    /** The stage that extracts the table with which its branch begins. */
    public String source() {
        return source;
    }

    /** Whether a step of its branch is fitted on labels, and so has to be fitted again in each permutation. */
    public boolean seesLabels() {
        return seesLabels;
    }

    /** The inputs whose tables it is made of, among those that were asked for. */
    public List<InputKind> parts(List<InputKind> asked) {
        return this == COMBINED
                ? asked.stream().filter(other -> other != COMBINED).toList()
                : List.of(this);
    }

    @Override
    public String toString() {
        return word;
    }
}
