package org.icaflow.science.ica.labels;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.science.dipole.SphericalHead;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Position;
import org.icaflow.science.ica.ComponentKind;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Fourier;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** A source of a known kind, with a shape, size and place drawn at random. The pattern is in microvolts. */
public record Planted(ComponentKind kind, double[] pattern, double[] course) {
    /** One of each artefact, and then three brain sources. */
    public static List<Planted> draw(Montage montage, int samples, double rate, Random random) {
        Draw draw = new Draw(montage.positionsAt(montage.placed()), samples, rate, random);
        return List.of(
                draw.blinks(),
                draw.heartbeat(),
                draw.muscle(),
                draw.mains(),
                draw.brain(4, 8),
                draw.brain(8, 13),
                draw.brain(14, 28));
    }

    public static Matrix addedTo(Matrix background, List<Planted> sources) {
        return background.plus(
                1,
                Matrix.of(sources.stream().map(Planted::pattern).toArray(double[][]::new))
                        .transpose()
                        .times(Matrix.of(sources.stream().map(Planted::course).toArray(double[][]::new))));
    }

    /** The row that follows this source best. */
    public int componentIn(Matrix components) {
        return Vectors.indexOfLargestMagnitude(Arrays.stream(components.values())
                .mapToDouble(row -> Descriptive.correlation(row, course))
                .toArray());
    }

    private record Draw(List<Position> electrodes, int samples, double rate, Random random) {
        double between(double low, double high) {
            return low + (high - low) * random.nextDouble();
        }

        Position direction() {
            return new Position(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
        }

        Planted of(ComponentKind kind, double microvolts, double[] pattern, double[] course) {
            return new Planted(
                    kind,
                    Vectors.scaled(pattern, microvolts / Math.abs(pattern[Vectors.indexOfLargestMagnitude(pattern)])),
                    course);
        }

        double[] around(Position centre, double radians) {
            return electrodes.stream()
                    .mapToDouble(place -> Math.exp(-place.angleTo(centre) / radians))
                    .toArray();
        }

        void addBell(double[] course, double seconds, double width, double height) {
            for (int t = Math.max(0, (int) ((seconds - 4 * width) * rate));
                    t < Math.min(samples, (seconds + 4 * width) * rate);
                    t++) {
                course[t] += height * Math.exp(-Math.pow((t / rate - seconds) / width, 2) / 2);
            }
        }

        Planted blinks() {
            double[] course = new double[samples];
            double width = between(0.04, 0.09);
            for (double at = 1; at < samples / rate; at += between(1, 7)) {
                addBell(course, at, width, between(0.7, 1.3));
            }
            return of(
                    ComponentKind.EYE,
                    between(80, 200),
                    around(Position.ofAngles(105, between(85, 95)), between(0.35, 0.7)),
                    course);
        }

        Planted heartbeat() {
            double[] course = new double[samples];
            double interval = 60 / between(55, 100);
            for (double at = 0.5; at < samples / rate; at += interval * between(0.92, 1.08)) {
                addBell(course, at - 0.16, 0.025, 0.1);
                addBell(course, at, 0.011, 1);
                addBell(course, at + 0.03, 0.01, -0.25);
                addBell(course, at + 0.25, 0.05, 0.25);
            }
            Position axis = direction();
            return of(
                    ComponentKind.HEART,
                    between(20, 50),
                    electrodes.stream().mapToDouble(axis::dot).toArray(),
                    course);
        }

        Planted muscle() {
            Position place = Position.ofAngles(between(85, 100), between(-70, 70));
            return of(
                    ComponentKind.MUSCLE,
                    between(8, 20),
                    around(random.nextBoolean() ? place : place.mirrored(), between(0.15, 0.4)),
                    noise(between(15, 30), 0.48 * rate, 0.8));
        }

        Planted mains() {
            double hertz = (random.nextBoolean() ? 50 : 60) + between(-0.1, 0.1);
            return of(
                    ComponentKind.MAINS,
                    between(5, 30),
                    electrodes.stream().mapToDouble(place -> between(0.2, 1)).toArray(),
                    IntStream.range(0, samples)
                            .mapToDouble(t -> Math.sin(2 * Math.PI * hertz * t / rate))
                            .toArray());
        }

        Planted brain(double low, double high) {
            Position way = direction();
            Position place = new Position(way.x(), way.y(), Math.abs(way.z())).times(between(40, 72));
            double centre = between(low, high);
            return of(
                    ComponentKind.BRAIN,
                    between(10, 25),
                    new SphericalHead(electrodes).potentials(place, direction()),
                    noise(0.85 * centre, 1.15 * centre, 0.6));
        }

        /** Within a band, of unit variance, and with an amplitude that changes every second or so. */
        double[] noise(double low, double high, double burstiness) {
            double[] fast = band(low, high);
            double[] slow = band(0.05, 0.7);
            Arrays.setAll(fast, t -> fast[t] * Math.exp(burstiness * slow[t]));
            return Vectors.scaled(Vectors.unit(fast), Math.sqrt(samples));
        }

        double[] band(double low, double high) {
            double[] packed = new double[samples];
            Arrays.setAll(
                    packed,
                    i -> (i >> 1) * rate / samples >= low && (i >> 1) * rate / samples <= high
                            ? random.nextGaussian()
                            : 0);
            new Fourier(samples).inverse(packed);
            return Vectors.scaled(Vectors.unit(packed), Math.sqrt(samples));
        }
    }
}
