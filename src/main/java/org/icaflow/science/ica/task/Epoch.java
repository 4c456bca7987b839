package org.icaflow.science.ica.task;

/**
 * Where a segment of the components belongs.
 *
 * @param subject a number for its subject
 * @param recording a number for its recording, unique among all subjects
 * @param event a number for its event that rises with time, or -1 where the label is the whole recording's
 * @param label its class's number
 * @param offset the samples from its event's onset to its first
 */
public record Epoch(int subject, int recording, int event, int label, long offset) {}
