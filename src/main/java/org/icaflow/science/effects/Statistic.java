package org.icaflow.science.effects;

/** The t of every feature, under any relabelling of the observations. A constant feature gives NaN. */
interface Statistic {
    /** Under one labelling. */
    interface Maps {
        /** Of a class against the rest, or of a numeric target. */
        double[] t(int label);

        /** Of all classes at once. */
        double[] f();

        double freedom(int label, int feature);

        /** Cohen's d, or the partial correlation with a numeric target. */
        double standardised(int label, int feature, double t, EffectSize size);
    }

    /**
     * @param values features by observations
     * @param covariates terms by observations
     */
    static Statistic of(Observations observations, double[][] values, double[][] covariates) {
        PartialT partial = new PartialT(observations, covariates);
        return observations.target() == null && partial.rank() == 0
                ? new ClassSums(observations, values)
                : partial.of(values);
    }

    Maps under(int[] relabelling);

    EffectSize size(int label);

    /** How many degrees of freedom the covariates take. */
    int rank();

    /** The largest magnitude, passing over NaN. */
    static double largest(double... statistics) {
        double largest = 0;
        for (double statistic : statistics) {
            largest = Math.abs(statistic) > largest ? Math.abs(statistic) : largest;
        }
        return largest;
    }

    /** The smaller of two t of one sign, and else 0. It is significant only where both are (Nichols et al. 2005). */
    static double both(double one, double other) {
        return Double.isNaN(one)
                ? one
                : one * other > 0 ? Math.copySign(Math.min(Math.abs(one), Math.abs(other)), one) : 0;
    }
}
