package org.icaflow.science.head;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.icaflow.science.signal.Electrodes;
import org.junit.jupiter.api.Test;

class MontageTest {
    private static Position at(String name) {
        return StandardPositions.of(name).orElseThrow();
    }

    private static double degrees(String one, String other) {
        return Math.toDegrees(at(one).angleTo(at(other)));
    }

    @Test
    void everyChainOfTheDefinitionHasEqualSteps() {
        for (String chain : List.of(
                "Nz Fpz AFz Fz FCz Cz CPz Pz POz Oz Iz",
                "T9 T7 C5 C3 C1 Cz C2 C4 C6 T8 T10",
                "Fpz Fp1 AF7 F7 FT7 T7 TP7 P7 PO7 O1 Oz",
                "F7 F7h F5 F5h F3 F3h F1 F1h Fz F2h F2",
                "TTP7 TTP7h CCP5 CCP5h CCP3")) {
            String[] names = chain.split(" ", -1);
            for (int i = 2; i < names.length; i++) {
                assertThat(degrees(names[i - 1], names[i]))
                        .as(names[i])
                        .isCloseTo(degrees(names[0], names[1]), within(1e-9));
            }
        }
        assertThat(degrees("Cz", "Fpz")).isCloseTo(90, within(1e-9));
        assertThat(at("F3").x()).isNegative();
        assertThat(at("F3").y()).isPositive();
    }

    @Test
    void everyStandardNameIsNormalisedAndOnTheSphere() {
        assertThat(StandardPositions.names()).hasSizeGreaterThanOrEqualTo(345).allSatisfy(name -> {
            assertThat(Electrodes.normalise(name.toUpperCase(Locale.ROOT))).isEqualTo(name);
            assertThat(at(name).length()).isCloseTo(1, within(1e-12));
        });
    }

    @Test
    void measuredPositionsInAnyUnitAndAboutAnyOriginAreUsed() {
        Map<String, Position> measured = new TreeMap<>();
        Electrodes.TEN_TWENTY.forEach(
                name -> measured.put("E" + name, at(name).times(95).plus(new Position(2, 10, 40))));
        measured.put("EOG", new Position(0, 0, 0));
        Montage montage = Montage.of(List.of("EF3", "Oz", "EOG"), measured);
        assertThat(montage.position(0).orElseThrow().angleTo(at("F3"))).isLessThan(1e-9);
        assertThat(montage.position(1)).contains(at("Oz"));
        assertThat(montage.unplaced()).containsExactly("EOG");
    }

    @Test
    void positionsWithOtherAxesGiveWayToTheNames() {
        Map<String, Position> turned = new TreeMap<>();
        Electrodes.TEN_TWENTY.forEach(
                name -> turned.put(name, new Position(at(name).y(), -at(name).x(), at(name).z())));
        assertThat(Montage.of(Electrodes.TEN_TWENTY, turned)).isEqualTo(Montage.standard(Electrodes.TEN_TWENTY));
    }

    @Test
    void neighboursAreOneStepApart() {
        List<String> names = Electrodes.TEN_TWENTY;
        int[][] neighbours = Montage.standard(names).neighbours();
        assertThat(Arrays.stream(neighbours[names.indexOf("Cz")]).mapToObj(names::get))
                .containsExactly("Fz", "C3", "C4", "Pz");
        assertThat(Arrays.stream(neighbours[names.indexOf("O1")]).mapToObj(names::get))
                .containsExactly("P7", "P3", "Pz", "O2");
    }

    @Test
    void theNamesOfALetteredCapAreNoPlaces() {
        assertThat(Montage.standard(List.of("A1", "A2", "A3", "B1", "C3", "C4")).placed())
                .isEmpty();
    }
}
