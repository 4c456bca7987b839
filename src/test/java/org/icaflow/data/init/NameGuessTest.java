package org.icaflow.data.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameGuessTest {
    private static String joined(List<String> values) {
        return values.stream().allMatch(String::isEmpty)
                ? "?"
                : values.stream().map(value -> value.isEmpty() ? "?" : value).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rest/anna rest/bob rest/cy sums/anna|anna bob cy anna|rest rest rest sums",
                "P1/open P1/closed P2/open P2/closed|P1 P1 P2 P2|open closed open closed",
                "S01_music S01_noise S02_music S02_noise|S01 S01 S02 S02|music noise music noise",
                "S01_cond1 S01_cond2 S02_cond1|S01 S01 S02|cond1 cond2 cond1",
                "h01 h02 s01 s02|h01 h02 s01 s02|h h s s",
                "sub-a_run-1_eyes_open sub-a_run-2_rest sub-b_run-1_rest|sub-a sub-a sub-b|eyes-open rest rest",
                "AD_001 AD_002 HC_003 HC_004|001 002 003 004|AD AD HC HC",
                "subject_1_rest1 subject_1_rest2 subject_1_task1|subject_1 subject_1 subject_1|rest rest task",
                "subjecta-relaxed-1 subjecta-neutral-2 subjectb-relaxed-1|subjecta subjecta subjectb|relaxed neutral relaxed",
                "S1_rest S01_task S2_rest S02_task|S1 S1 S2 S2|rest task rest task",
                "healthy/S01 healthy/S02 patients/S01|healthy-S01 healthy-S02 patients-S01|healthy healthy patients",
                "AD/Eyes_open/Paciente1 AD/Eyes_closed/Paciente1 Healthy/Eyes_open/Paciente1|AD-Paciente1 AD-Paciente1 Healthy-Paciente1|AD AD Healthy",
                "ADHD_part1/v10p ADHD_part2/v198 Control_part1/v43p|v10p v198 v43p|ADHD ADHD Control",
                "norm/S10W1 norm/s170w sch/022w1 sch/088w|S10W1 s170w 022w1 088w|norm norm sch sch",
                "al_20240301_rest al_20240302_task bo_20240303_rest cy_20240304_task|al al bo cy|rest task rest task",
                "al_rest_1 al_task_2 bo_rest_3 bo_task_4|al al bo bo|rest task rest task",
                "100307_rest_a 100408_task_b 101107_rest_b|100307 100408 101107|rest task rest",
                "S01_rest S01_task S02_rest S02_task pilot|S01 S01 S02 S02 ?|rest task rest task ?",
                "S001R03 S001R04|S001 S001|?",
                "A01T A01E A02T A02E|A01 A01 A02 A02|?",
                "co2a0000364_test-epo co2a0000364_train-epo co2c0000337_test-epo|co2a0000364 co2a0000364 co2c0000337|?",
                "Subject00_1 Subject00_2 Subject01_1 Subject01_2|Subject00 Subject00 Subject01 Subject01|?",
                "S01_anna S02_bob S03_cy|S01 S02 S03|?",
                "subject1/data_2017-02-04-15_45_13 subject2/recording_2018-04-15-21.18.48 subject3/data_2017-02-09-17_13_56|subject1 subject2 subject3|?",
                "data_2017-02-04-15_45_13 data_2017-02-04-15_47_49 data_2017-02-04-15_51_07|?|?",
                "rest_2019-03-01T10.15.00 rest_2019-03-01T10.25.00 task_2019-03-01T10.35.00|?|rest rest task",
                "rest_1488375300 rest_1488375900 task_1488376500|?|rest rest task",
                "rest_01 rest_02 task_01 task_02|?|rest rest task task",
                "rest1 rest2 task1 task2|?|rest rest task task",
                "brno/rest/101 brno/task/101 lyon/rest/102 lyon/task/103|?|rest task rest task",
                "anna/1 anna/2 anna/3 bob/1 bob/2|?|?",
                "anna1 anna2 bob1 bob2|?|?",
                "anna01 anna02 bob01 bob02|?|?",
                "anna_s1 anna_s2 bob_s1 bob_s2|?|?",
                "eeg01 eeg02 eeg03|?|?",
                "anna bob|?|?"
            })
    void namesGiveSubjectsAndLabelsOnlyWhereTheyLeaveNoDoubt(String stems, String subjects, String labels) {
        List<String> paths = List.of(stems.split(" ", -1));
        NameGuess guess =
                NameGuess.of(paths, paths.stream().mapToDouble(path -> 60).toArray());
        assertThat(joined(guess.subjects())).isEqualTo(subjects);
        assertThat(joined(guess.labels())).isEqualTo(labels);
    }

    @Test
    void numbersAreClassesWhereTheirRecordingsAreTooUnlikeToBeRepeats() {
        assertThat(NameGuess.of(
                                List.of("Subject00_1", "Subject00_2", "Subject01_1", "Subject01_2"),
                                new double[] {182, 62, 80, 62})
                        .labels())
                .containsExactly("1", "2", "1", "2");
    }
}
