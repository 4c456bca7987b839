package org.icaflow.science.head;

import java.util.Collection;
import java.util.regex.Pattern;

/**
 * BioSemi's dense caps number their electrodes along bundles: A1 to A32, B1 to B32 and so on. There A1 is the vertex,
 * and C3 and C4 are neighbours, so no such name stands for the place that it has in the 10-20 system.
 */
public final class LetteredCap {
    private static final Pattern LETTERED = Pattern.compile("[A-H]([1-9]|[12]\\d|3[0-2])");
    private static final Pattern TELLING = Pattern.compile("A([3-9]|\\d\\d)|[BD]\\d+|C([7-9]|\\d\\d)");

    private LetteredCap() {}

    /** Whether these normalised names are of such a cap: some can be of no other, and none is a place such as Cz. */
    public static boolean matches(Collection<String> names) {
        return names.stream()
                        .anyMatch(name ->
                                isLettered(name) && TELLING.matcher(name).matches())
                && names.stream()
                        .allMatch(name ->
                                isLettered(name) || StandardPositions.of(name).isEmpty());
    }

    public static boolean isLettered(String name) {
        return LETTERED.matcher(name).matches();
    }
}
