package org.icaflow.science.head;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The electrodes of the 10-20, 10-10 and 10-05 systems on the unit sphere, computed from their definition (Oostenveld
 * and Praamstra, 2001). Cz is the pole, and the ring through Fpz, T7 and Oz the equator. Each row runs from that ring
 * through the midline to the ring again, along a circle that is divided into equal steps.
 */
public final class StandardPositions {
    /** From the back to the front, 5% apart. After a slash stands the row's name over the temporal lobe. */
    private static final List<String> ROWS =
            List.of("POO PO PPO P CPP/TPP CP/TP CCP/TTP C/T FCC/FTT FC/FT FFC/FFT F AFF AF AFp".split(" ", -1));

    /** 5% of the way from the nasion to the inion, or from ear to ear, in degrees. */
    private static final double STEP_DOWN = 11.25;

    /** 5% of the way from Fpz to Oz along the ring, in degrees. */
    private static final double STEP_ROUND = 9;

    private static final int STEPS_TO_RING = 8;
    private static final Map<String, Position> KNOWN = layOut();

    private StandardPositions() {}

    /** Of a normalised name, such as Fp1, T7 or FCC3h. */
    public static Optional<Position> of(String electrode) {
        return Optional.ofNullable(KNOWN.get(electrode));
    }

    public static SortedSet<String> names() {
        return new TreeSet<>(KNOWN.keySet());
    }

    private static Map<String, Position> layOut() {
        Map<String, Position> places = new HashMap<>();
        for (int row = 0; row < ROWS.size(); row++) {
            addRow(places, ROWS.get(row).split("/", -1), row - ROWS.size() / 2);
        }
        List<String> front = List.of("Fp", "NFp", "N");
        List<String> back = List.of("O", "OI", "I");
        for (int below = 0; below < front.size(); below++) {
            addEnd(places, front.get(below), below, 1);
            addEnd(places, back.get(below), below, -1);
        }
        addPair(places, "O", 10, onTheLeft(2, -8));
        // The systems do not measure these out: the ear lobes, the mastoids and Neuroscan's cerebellar pair.
        addPair(places, "A", 2, onTheLeft(3, -0.5));
        addPair(places, "M", 2, onTheLeft(3, -2.5));
        addPair(places, "CB", 2, onTheLeft(2, -7.5));
        return Map.copyOf(places);
    }

    private static void addRow(Map<String, Position> places, String[] names, int forward) {
        Position middle = Position.ofAngles(forward * STEP_DOWN, 90);
        Position end = onTheLeft(0, forward);
        places.put(names[0] + "z", middle);
        for (int step = 1; step <= STEPS_TO_RING + 2; step++) {
            Position place = step < STEPS_TO_RING
                    ? alongRow(middle, end, (double) step / STEPS_TO_RING)
                    : onTheLeft(step - STEPS_TO_RING, forward);
            addPair(places, names[step < STEPS_TO_RING - 1 ? 0 : names.length - 1], step, place);
        }
    }

    /** The short rows at the forehead and at the back of the head, which lie along a ring. */
    private static void addEnd(Map<String, Position> places, String row, int below, int side) {
        places.put(row + "z", Position.ofAngles(90 + below * STEP_DOWN, side * 90));
        addPair(places, row, 1, onTheLeft(below, side * 9));
        addPair(places, row, 2, onTheLeft(below, side * 8));
    }

    /** On the circle through a row's middle and both its ends, this share of the way from the middle to the end. */
    private static Position alongRow(Position middle, Position end, double share) {
        Position axis = end.minus(middle).cross(end.mirrored().minus(middle)).unit();
        Position centre = axis.times(axis.dot(middle));
        Position up = middle.minus(centre);
        double angle = share * up.angleTo(end.minus(centre));
        Position left = new Position(-up.length(), 0, 0);
        return centre.plus(up.times(StrictMath.cos(angle))).plus(left.times(StrictMath.sin(angle)));
    }

    /** So many steps below the ring, and in front of the left ear. */
    private static Position onTheLeft(double below, double forward) {
        return Position.ofAngles(90 + below * STEP_DOWN, 180 - forward * STEP_ROUND);
    }

    /** The steps from the midline to the left are numbered 1h, 1, 3h, 3 and so on. */
    private static void addPair(Map<String, Position> places, String row, int step, Position left) {
        int number = step % 2 == 1 ? step : step - 1;
        String half = step % 2 == 1 ? "h" : "";
        places.put(row + number + half, left);
        places.put(row + (number + 1) + half, left.mirrored());
    }
}
