package org.icaflow.base;

/** A value that is too large to be kept merely because it might be needed again. */
public interface Bulky {
    /** Roughly how much memory it holds of its own; 0 for a mere view of other values, which is cheap to make again. */
    long bytes();
}
