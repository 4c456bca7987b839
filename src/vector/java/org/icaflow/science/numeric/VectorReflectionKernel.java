package org.icaflow.science.numeric;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Each lane holds one part of the dot product, so the vector width changes no byte. */
final class VectorReflectionKernel extends ReflectionKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > PARTS ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    @Override
    void sweep(double[] row, int i, int from, double[] v, double[] w, double[] next, double[] product, double[] parts) {
        DoubleVector lessV = DoubleVector.broadcast(SPECIES, -v[i]);
        DoubleVector lessW = DoubleVector.broadcast(SPECIES, -w[i]);
        DoubleVector ownNext = DoubleVector.broadcast(SPECIES, next[i]);
        for (int part = 0; part < PARTS; part += SPECIES.length()) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int j = from + part; j < row.length; j += PARTS) {
                DoubleVector entries = lessW.fma(
                        DoubleVector.fromArray(SPECIES, v, j),
                        lessV.fma(DoubleVector.fromArray(SPECIES, w, j), DoubleVector.fromArray(SPECIES, row, j)));
                entries.intoArray(row, j);
                ownNext.fma(entries, DoubleVector.fromArray(SPECIES, product, j))
                        .intoArray(product, j);
                sum = entries.fma(DoubleVector.fromArray(SPECIES, next, j), sum);
            }
            sum.intoArray(parts, part);
        }
    }
}
