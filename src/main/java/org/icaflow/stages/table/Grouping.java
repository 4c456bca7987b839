package org.icaflow.stages.table;

/** Who each row belongs to, by numbers from 0, so that renaming changes no key. */
sealed interface Grouping {
    record OfRecordings(int[] subjectOfRecording) implements Grouping {}

    record OfRows(int[] subjects, int[] recordings, int[] trials) implements Grouping {}
}
