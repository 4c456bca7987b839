package org.icaflow.calibration;

import static org.icaflow.calibration.Hazard.BLINKS;
import static org.icaflow.calibration.Hazard.BLOCKS;
import static org.icaflow.calibration.Hazard.DRIFT;
import static org.icaflow.calibration.Hazard.MAINS;
import static org.icaflow.calibration.Hazard.MATCHED;
import static org.icaflow.calibration.Hazard.MEASURES;
import static org.icaflow.calibration.Hazard.MUSCLE;
import static org.icaflow.calibration.Hazard.NUMBER_OF_PEOPLE;
import static org.icaflow.calibration.Hazard.NUMBER_OF_TRIALS;
import static org.icaflow.calibration.Hazard.OLDER_GROUP;
import static org.icaflow.calibration.Hazard.OVERLAPPING_EPOCHS;
import static org.icaflow.calibration.Hazard.PAIRS;
import static org.icaflow.calibration.Hazard.RANDOM_LABELS;
import static org.icaflow.calibration.Hazard.RARE_TRIALS;
import static org.icaflow.calibration.Hazard.TIME;
import static org.icaflow.calibration.Hazard.UNEQUAL_CLASSES;
import static org.icaflow.calibration.Hazard.UNEQUAL_LENGTHS;
import static org.icaflow.calibration.Hazard.UNLIKE_SITES;

import java.util.List;
import java.util.stream.Stream;
import org.icaflow.base.Words;

/**
 * A small kind of study.
 *
 * @param group the designs that are summed up together
 * @param base the shipped pipeline that it extends; empty for a feature table, which is quick
 * @param recordings of each person in each session
 */
record StudyDesign(
        String group, String base, String protocol, Hazard hazard, int people, int sessions, int recordings) {
    private static final String TABLE = "";
    private static final String STATES = "recommended";
    private static final String ERPS = "recommended-erp";
    private static final String OVER_TIME = "recommended-time";
    private static final List<String> PROTOCOLS = List.of("subjects", "sites", "sessions", "recordings", "within");

    static final List<StudyDesign> ALL = Stream.concat(
                    Stream.of(
                            of(TABLE, "subjects", UNEQUAL_CLASSES, 18, 1, 1),
                            of(STATES, "subjects", UNEQUAL_LENGTHS, 8, 1, 2),
                            of(TABLE, "subjects", BLOCKS, 8, 1, 1),
                            of(ERPS, "subjects", OVERLAPPING_EPOCHS, 8, 1, 1),
                            of(TABLE, "sites", UNEQUAL_CLASSES, 24, 1, 1),
                            of(TABLE, "sites", UNEQUAL_LENGTHS, 12, 1, 2),
                            of(TABLE, "sites", BLOCKS, 12, 1, 1),
                            of(ERPS, "sites", OVERLAPPING_EPOCHS, 8, 1, 1),
                            of(TABLE, "sessions", UNEQUAL_CLASSES, 2, 4, 3),
                            of(TABLE, "sessions", UNEQUAL_LENGTHS, 8, 2, 2),
                            of(TABLE, "sessions", BLOCKS, 1, 4, 1),
                            of(ERPS, "sessions", OVERLAPPING_EPOCHS, 1, 4, 1),
                            of(TABLE, "recordings", UNEQUAL_CLASSES, 1, 1, 18),
                            of(TABLE, "recordings", UNEQUAL_LENGTHS, 6, 1, 4),
                            of(TABLE, "recordings", BLOCKS, 1, 1, 12),
                            of(ERPS, "recordings", OVERLAPPING_EPOCHS, 1, 1, 4),
                            of(TABLE, "within", UNEQUAL_CLASSES, 3, 1, 6),
                            of(TABLE, "within", UNEQUAL_LENGTHS, 2, 1, 8),
                            of(TABLE, "within", BLOCKS, 6, 1, 1),
                            of(ERPS, "within", OVERLAPPING_EPOCHS, 2, 1, 1),
                            new StudyDesign("covariates", TABLE, "subjects", MATCHED, 24, 1, 1),
                            new StudyDesign("covariates", TABLE, "subjects", OLDER_GROUP, 24, 1, 1),
                            new StudyDesign("covariates", TABLE, "subjects", UNLIKE_SITES, 24, 1, 1),
                            new StudyDesign("covariates", TABLE, "subjects", PAIRS, 24, 1, 1),
                            new StudyDesign("covariates", TABLE, "subjects", PAIRS, 60, 1, 1),
                            new StudyDesign("trials", TABLE, "subjects", RARE_TRIALS, 8, 1, 1),
                            new StudyDesign("trials", TABLE, "within", RARE_TRIALS, 1, 1, 4),
                            new StudyDesign("trials", ERPS, "within", RARE_TRIALS, 8, 1, 1),
                            new StudyDesign("trials", ERPS, "subjects", MEASURES, 8, 1, 1),
                            new StudyDesign("artefacts", STATES, "subjects", DRIFT, 8, 1, 2),
                            new StudyDesign("artefacts", STATES, "subjects", MAINS, 8, 1, 2),
                            new StudyDesign("artefacts", STATES, "subjects", BLINKS, 8, 1, 2),
                            new StudyDesign("artefacts", STATES, "subjects", MUSCLE, 8, 1, 2),
                            new StudyDesign("artefacts", TABLE, "subjects", TIME, 8, 1, 1),
                            new StudyDesign("time", OVER_TIME, "blocks", OVERLAPPING_EPOCHS, 8, 1, 1),
                            new StudyDesign("time", OVER_TIME, "blocks", OVERLAPPING_EPOCHS, 2, 1, 1),
                            new StudyDesign("time", OVER_TIME, "blocks", RARE_TRIALS, 8, 1, 1),
                            new StudyDesign("time", OVER_TIME, "blocks", NUMBER_OF_TRIALS, 8, 1, 1),
                            new StudyDesign("time", OVER_TIME, "subjects", OVERLAPPING_EPOCHS, 8, 1, 1),
                            new StudyDesign("time", OVER_TIME, "subjects", UNEQUAL_CLASSES, 18, 1, 1),
                            new StudyDesign("regression", TABLE, "subjects", NUMBER_OF_PEOPLE, 24, 1, 1),
                            new StudyDesign("regression", TABLE, "subjects", NUMBER_OF_TRIALS, 8, 1, 1),
                            new StudyDesign("regression", TABLE, "within", NUMBER_OF_TRIALS, 1, 1, 4),
                            new StudyDesign("questions", TABLE, "subjects", Hazard.TRANSFER, 8, 2, 2),
                            new StudyDesign("questions", TABLE, "subjects", Hazard.CONTRASTS, 10, 1, 3)),
                    Stream.of(STATES, ERPS, "recommended-imagery", "recommended-ssvep")
                            .flatMap(base -> PROTOCOLS.stream()
                                    .map(protocol ->
                                            new StudyDesign("chance", base, protocol, RANDOM_LABELS, 4, 2, 1))))
            .toList();

    private static StudyDesign of(
            String base, String protocol, Hazard hazard, int people, int sessions, int recordings) {
        return new StudyDesign(protocol, base, protocol, hazard, people, sessions, recordings);
    }

    boolean isTable() {
        return base.equals(TABLE);
    }

    /** Whether the classes belong to events, in a study of recordings. */
    boolean hasEvents() {
        return base.equals(ERPS) || base.equals(OVER_TIME) || hazard == RANDOM_LABELS;
    }

    int site(int person) {
        return person * (hazard == UNLIKE_SITES ? 6 : protocol.equals("sites") ? Math.min(4, people / 2) : 1) / people;
    }

    String describe() {
        return Words.of(hazard).replace('-', ' ') + ", " + (isTable() ? "table" : base) + ", " + protocol + ": "
                + (people == 1 ? "1 person" : people + " people") + ", "
                + Words.count((long) sessions * recordings, "recording") + (people == 1 ? "" : " each");
    }

    /** With fewer permutations than the shipped pipelines have, and shorter segments. */
    String pipeline() {
        String covariates = switch (hazard) {
            case MATCHED -> "age, sex";
            case OLDER_GROUP -> "age";
            case UNLIKE_SITES -> "site";
            case PAIRS -> "pair";
            default -> "";
        };
        String validate = switch (hazard) {
            case TRANSFER ->
                "validate: {protocols: [%s], permutations: 39, train: {session: day0}, test: {session: day1}}\n"
                        .formatted(protocol);
            case CONTRASTS ->
                "validate: {protocols: [%s], permutations: 119}\ncontrasts: [[a, b], [a, c], [b, c]]\n"
                        .formatted(protocol);
            default ->
                "validate: {protocols: [%s], permutations: %d, covariates: [%s]}\n"
                        .formatted(protocol, hazard == RANDOM_LABELS ? 0 : 39, covariates);
        };
        if (isTable()) {
            return "extends: recommended\nroute: classify-table\n" + validate + "data: {table: study.csv"
                    + (hazard.isNumeric() ? ", target: score}" : "}");
        }
        String events = "events: {a: a, b: b}";
        return "extends: " + base + "\ndata: {manifest: study.csv" + (hazard.isNumeric() ? ", target: score}\n" : "}\n")
                + validate
                + switch (hazard) {
                    case RANDOM_LABELS ->
                        "segment: {" + events + "}\n"
                                + (base.endsWith("ssvep") ? "covariance: {bands: [[12.5, 13.5], [16.5, 17.5]]}" : "");
                    case MEASURES ->
                        "segment: {" + events
                                + "}\nmeasures: [{name: P2, window: [0.05, 0.2], electrodes: [Pz]}, {name: P3, window: [0.3, 0.5], electrodes: [Cz, Pz]}]";
                    default ->
                        hasEvents()
                                ? "segment: {seconds: 0.5, window: [0, 0.5], " + events + "}"
                                : "segment: {seconds: 2}";
                };
    }
}
