package org.icaflow.data.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameGuessTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Subject00_1 Subject00_2 Subject01_1 Subject01_2|Subject00 Subject00 Subject01 Subject01|1 2 1 2",
                "rest/anna rest/bob rest/cy sums/anna|anna bob cy anna|rest rest rest sums",
                "P1/open P1/closed P2/open P2/closed|P1 P1 P2 P2|open closed open closed",
                "h01 h02 s01 s02|h01 h02 s01 s02|h h s s",
                "sub-a_run-1_eyes_open sub-a_run-2_rest sub-b_run-1_rest|sub-a sub-a sub-b|eyes-open rest rest",
                "AD_001 AD_002 HC_003 HC_004|001 002 003 004|AD AD HC HC",
                "subject_1_rest1 subject_1_rest2 subject_1_task1|subject_1 subject_1 subject_1|rest rest task",
                "S001R03 S001R04|S001 S001|R03 R04",
                "S1_rest S01_task S2_rest S02_task|S1 S1 S2 S2|rest task rest task",
                "healthy/S01 healthy/S02 patients/S01|healthy-S01 healthy-S02 patients-S01|healthy healthy patients",
                "al_20240301_rest al_20240302_task bo_20240303_rest cy_20240304_task|al al bo cy|rest task rest task",
                "al_rest_1 al_task_2 bo_rest_3 bo_task_4|al al bo bo|rest task rest task",
                "100307_rest_a 100408_task_b 101107_rest_b|100307 100408 101107|rest task rest",
                "brno/rest/1 brno/task/1 lyon/rest/2 lyon/task/3|1 1 2 3|brno brno lyon lyon",
                "anna bob|anna bob|''"
            })
    void subjectsAndLabelsComeFromNamesAndFolders(String stems, String subjects, String labels) {
        NameGuess guess = NameGuess.of(
                Stream.of(stems.split(" ", -1)).map(stem -> stem + ".edf").toList());
        assertThat(String.join(" ", guess.subjects())).isEqualTo(subjects);
        assertThat(String.join(" ", guess.labels())).isEqualTo(labels);
    }
}
