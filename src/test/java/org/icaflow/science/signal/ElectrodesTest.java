package org.icaflow.science.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElectrodesTest {
    @ParameterizedTest
    @CsvSource({
        "EEG Fp1-Ref, Fp1",
        "FP1, Fp1",
        "Fc5., FC5",
        "Cz.., Cz",
        "T3, T7",
        "EEG T6-LE, P8",
        "EEG.AF3, AF3",
        "poz, POz",
        "FCC3H, FCC3h",
        "EEG Fp1-M1Ref, Fp1",
        "FP1-F7, Fp1-F7",
        "EEG T3-T5, T7-P7",
        "EEG A2-A1, A2-A1",
        "ECG ECG, ECG",
        "EOG Fp1, EOG Fp1",
        "sine 5Hz, sine 5Hz",
        "F1#2, F1#2"
    })
    void anElectrodeHasOneName(String label, String name) {
        assertThat(Electrodes.normalise(label)).isEqualTo(name);
        assertThat(Electrodes.normalise(name)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({
        "Fp1, EEG",
        "EEG 001, EEG",
        "EEG VEOG-Ref, EOG",
        "EKG1, ECG",
        "Chin1, EMG",
        "stAtUs, TRIGGER",
        "STI 014, TRIGGER",
        "Right AUX, OTHER",
        "Accel Channel 0, OTHER",
        "-, OTHER",
        "HEOR, EOG",
        "E1-M2, EOG",
        "POL DC01, OTHER",
        "EEG.RawCq, OTHER",
        "RAW_TP9, EEG",
        "Ch 7,"
    })
    void aLabelAnnouncesItsType(String label, Channel.Type type) {
        assertThat(Electrodes.typeOf(label)).isEqualTo(type);
    }

    @Test
    void tenTwentyComesFirstAndTheRestByName() {
        assertThat(Stream.of("FC5", "O2", "AF3", "T7", "Fp1").sorted(Electrodes.ORDER))
                .containsExactly("Fp1", "T7", "O2", "AF3", "FC5");
    }
}
