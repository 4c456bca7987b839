package org.icaflow.science.dipole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.Electrodes;
import org.junit.jupiter.api.Test;

class DipoleFitTest {
    private static final Montage MONTAGE = Montage.standard(Electrodes.TEN_TWENTY);
    private static final List<Position> ELECTRODES = MONTAGE.positionsAt(MONTAGE.placed());
    private static final SphericalHead HEAD = new SphericalHead(ELECTRODES);
    private static final DipoleFit FIT = new DipoleFit(MONTAGE);

    /** MNE 1.3's make_forward_dipole, which approximates the series by three dipoles. */
    @Test
    void thePotentialsAreThoseOfMne() {
        double[] mne = {
            -0.2087, -0.088, -0.296, -0.1526, 0.1488, 0.3282, 0.0735, -0.3608, -0.1744, 0.7847, 1.695, 0.2102, -0.3991,
            -0.2678, 0.2848, 0.7979, 0.0993, -0.3761, -0.2087
        };
        assertThat(HEAD.potentials(new Position(30, -20, 50), new Position(6, 0, 8)))
                .containsExactly(mne, within(0.02));
    }

    /** MNE 1.3's fit_dipole on the same head and positions. */
    @Test
    void theResidualVariancesAreThoseOfMne() {
        double[] found = IntStream.rangeClosed(1, 4)
                .mapToDouble(k -> FIT.fit(IntStream.range(0, 19)
                                .mapToDouble(c -> {
                                    Position place = ELECTRODES.get(c);
                                    return Math.sin(k * 0.37 * c + k) * 0.15 * k
                                            + new double[] {place.x(), place.y(), place.z()}[k % 3]
                                            + place.x() * place.z();
                                })
                                .toArray())
                        .residualVariance())
                .toArray();
        assertThat(found).containsExactly(new double[] {0.0552, 0.1933, 0.04, 0.1563}, within(0.01));
    }

    @Test
    void plantedDipolesAreFoundUnderAnyReference() {
        Random random = new Random(1);
        double worst = 0;
        for (int i = 0; i < 100; i++) {
            Position place = new Position(random.nextGaussian(), random.nextGaussian(), Math.abs(random.nextGaussian()))
                    .unit()
                    .times(75 * Math.cbrt(random.nextDouble()));
            double[] potentials = HEAD.potentials(
                    place, new Position(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
            Dipole found = FIT.fit(Arrays.stream(potentials)
                    .map(value -> value - potentials[9])
                    .toArray());
            worst = Math.max(worst, found.place().minus(place).length());
        }
        assertThat(worst).isLessThan(5);
    }

    @Test
    void tooFewElectrodesOrNoPositionsAreNamedAsTheObstacle() {
        assertThat(DipoleFit.obstacle(MONTAGE)).isEmpty();
        assertThat(DipoleFit.obstacle(Montage.standard(List.of("C3", "C4"))).orElseThrow())
                .contains("at least 12 electrodes");
        assertThat(DipoleFit.obstacle(Montage.standard(List.of("X01"))).orElseThrow())
                .contains("no known electrode positions");
    }
}
