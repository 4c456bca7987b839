package org.icaflow.science.numeric;

import java.util.Random;

/** The root of a random stream. Streams derive from names and numbers, never from the order of calls. */
public record Seed(long value) {
    public Seed then(long number) {
        return new Seed(mix(mix(value) + number));
    }

    public Seed then(String name) {
        return then(name.hashCode());
    }

    /** {@link Random}'s algorithms are fixed by its specification, so every Java version draws the same numbers. */
    public Random random() {
        return new Random(mix(value));
    }

    /** The numbers from 0 up to the count, in random order. */
    public int[] permutation(int count) {
        Random random = random();
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    /** One step of SplitMix64, which makes neighbouring numbers unrelated. */
    private static long mix(long number) {
        long z = number + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
