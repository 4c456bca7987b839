package org.icaflow.validate;

/** What the columns are that selection and classifiers get. */
public enum InputKind {
    COMPONENTS,
    SIGNAL,
    TABLE
}
