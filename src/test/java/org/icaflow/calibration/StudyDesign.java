package org.icaflow.calibration;

import java.util.List;
import org.icaflow.base.Words;

/**
 * A small kind of study that a protocol is meant for.
 *
 * @param recordings of each person in each session
 */
record StudyDesign(String protocol, Hazard hazard, int people, int sessions, int recordings) {
    /** What makes a naive test go wrong. */
    enum Hazard {
        /** Twice as many people or recordings in one class as in the other. */
        UNEQUAL_CLASSES,
        /** Everyone has both classes, one in recordings three times as long, and features are normalised by subject. */
        UNEQUAL_LENGTHS,
        /** Each recording drifts, and has its events in eight blocks of four, in random order. */
        BLOCKS,
        /** Each epoch shares half of its samples with the next, and a quarter of them are targets. */
        OVERLAPPING_EPOCHS
    }

    static final List<StudyDesign> ALL = List.of(
            new StudyDesign("subjects", Hazard.UNEQUAL_CLASSES, 18, 1, 1),
            new StudyDesign("subjects", Hazard.UNEQUAL_LENGTHS, 8, 1, 2),
            new StudyDesign("subjects", Hazard.BLOCKS, 8, 1, 1),
            new StudyDesign("subjects", Hazard.OVERLAPPING_EPOCHS, 8, 1, 1),
            new StudyDesign("sites", Hazard.UNEQUAL_CLASSES, 24, 1, 1),
            new StudyDesign("sites", Hazard.UNEQUAL_LENGTHS, 12, 1, 2),
            new StudyDesign("sites", Hazard.BLOCKS, 12, 1, 1),
            new StudyDesign("sites", Hazard.OVERLAPPING_EPOCHS, 8, 1, 1),
            new StudyDesign("sessions", Hazard.UNEQUAL_CLASSES, 2, 4, 3),
            new StudyDesign("sessions", Hazard.UNEQUAL_LENGTHS, 8, 2, 2),
            new StudyDesign("sessions", Hazard.BLOCKS, 1, 4, 1),
            new StudyDesign("sessions", Hazard.OVERLAPPING_EPOCHS, 1, 4, 1),
            new StudyDesign("recordings", Hazard.UNEQUAL_CLASSES, 1, 1, 18),
            new StudyDesign("recordings", Hazard.UNEQUAL_LENGTHS, 8, 1, 2),
            new StudyDesign("recordings", Hazard.BLOCKS, 1, 1, 12),
            new StudyDesign("recordings", Hazard.OVERLAPPING_EPOCHS, 1, 1, 4),
            new StudyDesign("within", Hazard.UNEQUAL_CLASSES, 3, 1, 6),
            new StudyDesign("within", Hazard.UNEQUAL_LENGTHS, 2, 1, 8),
            new StudyDesign("within", Hazard.BLOCKS, 6, 1, 1),
            new StudyDesign("within", Hazard.OVERLAPPING_EPOCHS, 2, 1, 1));

    /** Most are feature tables, which are quick. These go the whole way from samples. */
    boolean hasSignals() {
        return hazard == Hazard.OVERLAPPING_EPOCHS || (hazard == Hazard.UNEQUAL_LENGTHS && protocol.equals("subjects"));
    }

    int sites() {
        return protocol.equals("sites") ? 4 : 1;
    }

    String describe() {
        return Words.of(hazard).replace('-', ' ') + ": " + (people == 1 ? "1 person" : people + " people") + ", "
                + Words.count((long) sessions * recordings, "recording") + (people == 1 ? "" : " each");
    }

    /** As recommended.yaml, with one input and fewer permutations. */
    String pipeline() {
        String data = !hasSignals()
                ? "data: {table: study.csv}"
                : "data: {manifest: study.csv, rate: " + StudyFiles.RATE + ", unit: uV}\n"
                        + (hazard == Hazard.OVERLAPPING_EPOCHS
                                ? "segment: {seconds: 0.5, events: {1: a, 2: b}}\ninputs: [waveform]"
                                : "segment: {seconds: 1}\ninputs: [spectrum]");
        return """
                %s
                features: {normalise: auto}
                select: [{search: none}]
                standardise: false
                outliers: false
                classify: [ridge]
                validate: {protocols: [%s], folds: %d, permute: headline, permutations: 39}
                """.formatted(data, protocol, protocol.equals("sessions") ? sessions : 4);
    }
}
