package org.icaflow.science.ica;

/** What an automatic label can say of a component. It lives here so that settings can cite it. */
public enum ComponentKind {
    EYE,
    HEART,
    MUSCLE,
    MAINS,
    /** One electrode alone, as with a bad contact. */
    CHANNEL,
    BRAIN,
    /** No rule applies. */
    OTHER
}
