package org.icaflow.science.signal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Where an electrode of the 10-20 or 10-10 system lies, seen from above: x towards the right ear, y towards the nose.
 * Cz is the origin, the ring through Fpz, T7 and Oz has radius 1, and the one through the nasion {@link #HEAD}. The
 * places by name are schematic: they define the coherence pairs and the simulated head. True positions are those of
 * {@link org.icaflow.science.head.Montage}.
 */
public record ScalpPosition(double x, double y) {
    public static final double HEAD = 1.25;

    /** From the back to the front; each row's name at the midline, and from number 7 outwards. */
    private static final String[][] ROWS = {
        {"O", "O"},
        {"PO", "PO"},
        {"P", "P"},
        {"CP", "TP"},
        {"C", "T"},
        {"FC", "FT"},
        {"F", "F"},
        {"AF", "AF"},
        {"Fp", "Fp"}
    };

    private static final Map<String, ScalpPosition> KNOWN = layOut();

    /** Of a normalised name. */
    public static Optional<ScalpPosition> of(String electrode) {
        return Optional.ofNullable(KNOWN.get(electrode));
    }

    public double distanceTo(ScalpPosition other) {
        double across = x - other.x;
        double along = y - other.y;
        return Math.sqrt(across * across + along * along);
    }

    /** The same place on the other side of the head. */
    public ScalpPosition mirrored() {
        return new ScalpPosition(-x, y);
    }

    private static Map<String, ScalpPosition> layOut() {
        Map<String, ScalpPosition> places = new HashMap<>();
        for (int row = 0; row < ROWS.length; row++) {
            String inner = ROWS[row][0];
            String outer = ROWS[row][1];
            double midline = (row - 4) / 4.0;
            double degrees = 18.0 * (row - 4);
            ScalpPosition end = onTheLeft(1, degrees);
            places.put(inner + "z", new ScalpPosition(0, midline));
            addPair(places, outer, 9, onTheLeft(HEAD, degrees));
            if (Math.abs(midline) == 1) {
                addPair(places, outer, 1, end);
                continue;
            }
            addPair(places, outer, 7, end);
            for (int quarter = 1; quarter <= 3; quarter++) {
                double out = quarter / 4.0;
                ScalpPosition place = new ScalpPosition(out * end.x, midline + out * out * (end.y - midline));
                addPair(places, inner, 2 * quarter - 1, place);
            }
        }
        places.put("Nz", new ScalpPosition(0, HEAD));
        places.put("Iz", new ScalpPosition(0, -HEAD));
        addPair(places, "I", 1, onTheLeft(HEAD, -72));
        addPair(places, "A", 1, onTheLeft(1.35, -5));
        addPair(places, "M", 1, onTheLeft(1.33, -25));
        return Map.copyOf(places);
    }

    /** The angle runs from the left ear towards the nose. */
    private static ScalpPosition onTheLeft(double radius, double degrees) {
        double angle = Math.toRadians(degrees);
        return new ScalpPosition(-radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
    }

    private static void addPair(Map<String, ScalpPosition> places, String row, int oddNumber, ScalpPosition left) {
        places.put(row + oddNumber, left);
        places.put(row + (oddNumber + 1), left.mirrored());
    }
}
