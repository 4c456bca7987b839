package org.icaflow.science.effects;

import org.icaflow.base.StoredAs;

/** How a result is repeated without a property that could explain it. */
@StoredAs("Control")
public enum Control {
    BELOW_20_HZ("below 20 Hz"),
    ABOVE_4_HZ("above 4 Hz"),
    EQUAL_AMPLITUDE("at equal overall amplitude"),
    COMMON_REFERENCE("under a common reference"),
    REGRESSED("with it regressed out"),
    DETRENDED("without each recording's trend"),
    NONE("no control exists");

    private final String words;

    Control(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
