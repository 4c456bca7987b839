package org.icaflow.signal;

/**
 * A marker in a recording.
 *
 * @param onset seconds from the recording's beginning, gaps included
 * @param duration seconds, or 0 where it has none
 */
public record Event(double onset, double duration, String label) {}
