package org.icaflow.validate;

/** What is kept apart between training and testing. */
public enum Protocol {
    /** Vavrecka et al.: everything but the classifier sees all segments, and folds are of segments. */
    PAPER,
    SUBJECTS,
    RECORDINGS;

    public boolean isHeldOut() {
        return this != PAPER;
    }
}
