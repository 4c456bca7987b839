package org.icaflow.science.validate;

/** What a row is for. Outside a transfer or a contrast, every row serves on both sides, in different folds. */
public enum Side {
    BOTH,
    TRAINING,
    TEST,
    NEITHER;

    public boolean isTrained() {
        return this == BOTH || this == TRAINING;
    }

    public boolean isTested() {
        return this == BOTH || this == TEST;
    }
}
