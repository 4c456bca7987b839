package org.icaflow.science.effects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.junit.jupiter.api.Test;

class ObservationsTest {
    /** People are parted by spaces and recordings by commas. Each letter is an event of two segments. */
    private static Observations of(String study) {
        List<int[]> rows = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        int[] place = new int[3];
        for (int i = 0; i < study.length(); i++) {
            char letter = study.charAt(i);
            place[0] += letter == ' ' ? 1 : 0;
            if (Character.isLetter(letter)) {
                rows.addAll(Collections.nCopies(2, place.clone()));
                labels.addAll(Collections.nCopies(2, String.valueOf(letter)));
                place[2]++;
            } else {
                place[1]++;
            }
        }
        IntFunction<int[]> column =
                index -> rows.stream().mapToInt(row -> row[index]).toArray();
        return Observations.of(
                new RowOrigins(
                        column.apply(0),
                        column.apply(1),
                        column.apply(2),
                        IntStream.range(0, rows.size()).asDoubleStream().toArray()),
                Labels.of(labels));
    }

    private static void assertCounts(String study, Design.Level unit, int count, boolean paired) {
        Observations observations = of(study);
        assertThat(List.<Object>of(observations.design().level(), observations.count(), observations.isPaired()))
                .as(study)
                .containsExactly(unit, count, paired);
    }

    @Test
    void thePersonIsTheUnit() {
        assertCounts("a,a b a b,b a", Design.Level.PERSON, 5, false);
        assertCounts("abab baab a,b b,a,a", Design.Level.PERSON, 8, true);
    }

    @Test
    void aMixedStudyIsTestedOnWhatItHasMoreOf() {
        assertCounts("a,b a,b a,b a", Design.Level.PERSON, 6, true);
        assertCounts("a b a b a,b", Design.Level.PERSON, 4, false);
        assertCounts("a,b b,c a,c a,b,c", Design.Level.PERSON, 9, false);
    }

    @Test
    void oneOrFewPeopleAreTestedWithinThemselves() {
        assertCounts("a,b,a,b,b", Design.Level.RECORDING, 5, false);
        assertCounts("abbabaab baabab", Design.Level.EVENT, 14, false);
        assertCounts("aaaabbbbbbbbaaaabbbb,bbbbaaaa", Design.Level.BLOCK, 6, false);
        assertCounts("abba,".repeat(10), Design.Level.RECORDING, 20, true);
    }

    @Test
    void segmentsNeverMakeUpForMissingUnits() {
        assertThat(Stream.of("aaaaaaaabbbbbbbb", "a,b", "a,a b,b", "a a b"))
                .noneMatch(study -> of(study).isTestable());
    }
}
