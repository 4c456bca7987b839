package org.icaflow.science.signal;

/**
 * A part of a recording without a gap or an epoch's edge. A recording's stretches are stored one after the other.
 *
 * @param start seconds from the recording's beginning, gaps included
 */
public record Stretch(double start, double seconds) {}
