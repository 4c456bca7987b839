package org.icaflow.science.simulate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.icaflow.science.dipole.SphericalHead;
import org.icaflow.science.head.Position;
import org.icaflow.science.head.StandardPositions;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Electrodes;

/** The electrodes and the mixing matrix of a dipolar mixture. */
final class MixtureDipoles {
    /** Those of the 10-20 system, and then others, each as far as can be from all before it. */
    static final List<String> ELECTRODES = spread();

    private static final double DEEPEST = 40;
    private static final double SHALLOWEST = 72;

    private MixtureDipoles() {}

    private static List<String> spread() {
        List<String> chosen = new ArrayList<>();
        for (List<String> pool : List.of(Electrodes.TEN_TWENTY, List.copyOf(StandardPositions.names()))) {
            Map<String, Double> room = new LinkedHashMap<>();
            pool.stream()
                    .filter(name -> !chosen.contains(name) && place(name).z() > -0.01)
                    .forEach(name -> room.put(name, Math.PI));
            chosen.forEach(taken -> narrow(room, taken));
            while (!room.isEmpty()) {
                String next = Collections.max(room.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
                chosen.add(next);
                room.remove(next);
                narrow(room, next);
            }
        }
        return List.copyOf(chosen);
    }

    private static void narrow(Map<String, Double> room, String taken) {
        room.replaceAll((name, angle) -> Math.min(angle, place(name).angleTo(place(taken))));
    }

    private static Position place(String electrode) {
        return StandardPositions.of(electrode).orElseThrow();
    }

    /** Dipoles of any orientation in the upper half of the brain, each with a root mean square weight of 1. */
    static Matrix mixing(int channels, int sources, Random random) {
        SphericalHead head = new SphericalHead(ELECTRODES.subList(0, channels).stream()
                .map(MixtureDipoles::place)
                .toList());
        double[][] patterns = new double[sources][];
        for (int source = 0; source < sources; source++) {
            Position way = direction(random);
            Position place = new Position(way.x(), way.y(), Math.abs(way.z()))
                    .times(DEEPEST + (SHALLOWEST - DEEPEST) * random.nextDouble());
            patterns[source] =
                    Vectors.scaled(Vectors.unit(head.potentials(place, direction(random))), Math.sqrt(channels));
        }
        return Matrix.of(patterns).transpose();
    }

    private static Position direction(Random random) {
        return new Position(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    }
}
