package org.icaflow.report.figure;

/** How an axis places and labels its values. */
public enum Scale {
    LINEAR,
    /** Ticks at whole numbers only. */
    WHOLE,
    /** Fractions, labelled as percentages. */
    PERCENT,
    /** Values that are not positive are left out. */
    LOG;

    boolean shows(double value) {
        return Double.isFinite(value) && (this != LOG || value > 0);
    }
}
