package org.icaflow.report.figure;

import java.util.List;

/** Colours that colour-blind readers can tell apart. Series also differ in marker and dash, for print in grey. */
public final class Palette {
    public static final String INK = "#1c2330";
    public static final String MUTED = "#596273";
    static final String GRID = "#e3e6eb";
    static final String SHADE = "#eceef1";
    public static final String PAPER = "#ffffff";

    /** From negative to positive: ColorBrewer's blue and red. */
    static final List<String> DIVERGING =
            List.of("#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d", "#b2182b");

    /** Okabe and Ito's, without the yellow that is lost on white. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333");

    /** A disc, a triangle, a square, a diamond, a triangle on its tip and a cross, in relative path commands. */
    private static final List<String> MARKERS = List.of(
            "m-2.6 0a2.6 2.6 0 1 1 0 .1z",
            "m0-3.6l3.3 6h-6.6z",
            "m-2.4-2.4h4.8v4.8h-4.8z",
            "m0-3.4l3.4 3.4-3.4 3.4-3.4-3.4z",
            "m0 3.6l-3.3-6h6.6z",
            "m-1-3.5h2v2.5h2.5v2h-2.5v2.5h-2v-2.5h-2.5v-2h2.5z");

    private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3", "4 4");

    /** How many series look different. */
    static final int DISTINCT = COLOURS.size() * MARKERS.size();

    private Palette() {}

    public static String colour(int series) {
        return COLOURS.get(series % COLOURS.size());
    }

    static String marker(int series) {
        return MARKERS.get(series % MARKERS.size());
    }

    static String dash(int series) {
        return DASHES.get(series % DASHES.size());
    }
}
