package org.icaflow.science.ica.algorithm;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.Interim;
import org.icaflow.science.ica.Interim.Phase;
import org.icaflow.science.ica.Kernels;
import org.icaflow.science.ica.Orthogonaliser;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Score;
import org.icaflow.science.ica.Separation;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * EFICA (Koldovsky, Tichavsky and Oja, IEEE Trans. Neural Networks 17(5), 2006): symmetric FastICA, a test for saddle
 * points, a nonlinearity fitted to each component, and a refinement that weighs the components by their reliability.
 */
record Efica(Score score, Stop stop) implements Separator {
    private static final int ITERATIONS_AFTER_A_TURN = 30;
    private static final Stop TUNING = new Stop(50, 1e-5);

    /** A tuned row that has moved further than this cosine has found another source. */
    private static final double SAME_SOURCE = 0.9;

    /** Fourth moments above and below which a component gets a nonlinearity of its own. */
    private static final double HEAVY_TAILED = 3.762;

    private static final double LIGHT_TAILED = 2.4184;

    /** E[1 / (1 + u^2)] above which a heavy-tailed component is sharply peaked. */
    private static final double SHARP = 0.7149;

    private static final int LARGEST_SHAPE = 15;

    /** Rows below this share of the largest squared length take no part in a refinement. */
    private static final double NEGLIGIBLE = 1e-7;

    /** Each component's row, its last step and the nonlinearity which made that step. Tuning writes to all three. */
    @SuppressWarnings("EnumOrdinal") // Saved states last only as long as their unit runs.
    private record Tuned(Matrix weights, Matrix steps, Score[] scores) {
        /** The memory holds the untuned steps, the weights, the steps, the nonlinearities, and the rows still moving. */
        Interim saved(SymmetricFastIca.Outcome start, int[] moving, int done) {
            Matrix numbered = Matrix.of(Arrays.stream(scores)
                    .map(one -> new double[] {one.family().ordinal(), one.parameter()})
                    .toArray(double[][]::new));
            return new Interim(
                    new Separation(start.weights(), start.iterations(), start.converged()),
                    0,
                    List.of(
                            start.step(),
                            weights,
                            steps,
                            numbered,
                            Matrix.of(Arrays.stream(moving).asDoubleStream().toArray())),
                    new Interim.Place(Phase.TUNING, done));
        }

        static Tuned of(List<Matrix> memory) {
            Score[] scores = Arrays.stream(memory.get(3).values())
                    .map(row -> new Score(Score.Family.values()[(int) row[0]], (int) row[1]))
                    .toArray(Score[]::new);
            return new Tuned(memory.get(1), memory.get(2), scores);
        }
    }

    /** With mu = E[u g(u)]: tau = |mu - E[g'(u)]| and gamma = E[g(u)^2] - mu^2. */
    private record Reliability(double tau, double gamma) {}

    @Override
    public Separation separate(SampleBlocks white, Matrix start, Checkpoints<Interim> checkpoints) {
        SymmetricFastIca.Outcome outcome = symmetric(white, start, checkpoints);
        Tuned tuned = tune(white, outcome, checkpoints);
        SampleBlocks components = white.combined(tuned.weights);
        Reliability[] reliabilities = new Reliability[start.rows()];
        Arrays.setAll(reliabilities, k -> reliability(components, k, tuned.scores[k]));
        double[][] refined = new double[start.rows()][];
        Matrix untuned = outcome.weights();
        Arrays.setAll(refined, k -> refine(k, tuned.steps, reliabilities, untuned.row(k)));
        return new Separation(
                Matrix.of(refined),
                outcome.iterations(),
                outcome.converged(),
                interference(reliabilities, white.count()));
    }

    /** Symmetric FastICA, and more of it if a pair stopped at a saddle. The iterations are those of both. */
    private SymmetricFastIca.Outcome symmetric(SampleBlocks white, Matrix start, Checkpoints<Interim> checkpoints) {
        Interim saved = checkpoints.last();
        if (saved != null && saved.isIn(Phase.TUNING)) {
            Separation found = saved.soFar();
            return new SymmetricFastIca.Outcome(
                    found.weights(), saved.memory().get(0), found.iterations(), found.converged());
        } else if (saved != null && saved.isIn(Phase.AFTER_TURN)) {
            return afterTurn(white, saved, checkpoints);
        }
        SymmetricFastIca.Outcome outcome = new SymmetricFastIca(score, stop).iterate(white, start, checkpoints);
        Matrix turned = outcome.weights().copy();
        return SaddleTest.turnPairs(white, turned)
                ? afterTurn(
                        white,
                        new Interim(turned, 0, 0, List.of()).at(Phase.AFTER_TURN, outcome.iterations()),
                        checkpoints)
                : outcome;
    }

    private SymmetricFastIca.Outcome afterTurn(SampleBlocks white, Interim from, Checkpoints<Interim> checkpoints) {
        Checkpoints<Interim> marked = new Checkpoints<>() {
            @Override
            public Interim last() {
                return from;
            }

            @Override
            public void reached(Supplier<Interim> state, Supplier<String> progress) {
                checkpoints.reached(() -> state.get().at(Phase.AFTER_TURN, from.done()), progress);
            }
        };
        Stop again = new Stop(Math.min(ITERATIONS_AFTER_A_TURN, stop.iterations()), stop.tolerance());
        SymmetricFastIca.Outcome more =
                new SymmetricFastIca(score, again).iterate(white, from.soFar().weights(), marked);
        return new SymmetricFastIca.Outcome(
                more.weights(), more.step(), from.done() + more.iterations(), more.converged());
    }

    /** One-unit FastICA on each component with its own nonlinearity; those still moving share a pass over the data. */
    private Tuned tune(SampleBlocks white, SymmetricFastIca.Outcome outcome, Checkpoints<Interim> checkpoints) {
        Interim saved = checkpoints.last();
        Interim from = saved != null && saved.isIn(Phase.TUNING) ? saved : beforeTuning(white, outcome);
        Tuned tuned = Tuned.of(from.memory());
        int[] moving = Arrays.stream(from.memory().get(4).row(0))
                .mapToInt(k -> (int) k)
                .toArray();
        for (int done = from.done(); done < TUNING.iterations() && moving.length > 0; done++) {
            moving = tuneOnce(white, moving, tuned, outcome);
            Interim now = tuned.saved(outcome, moving, done + 1);
            checkpoints.reached(() -> now, () -> "step " + now.done() + " of tuning the components");
        }
        return tuned;
    }

    private Interim beforeTuning(SampleBlocks white, SymmetricFastIca.Outcome outcome) {
        Matrix start = outcome.weights();
        SampleBlocks components = white.combined(start);
        Tuned tuned = new Tuned(start.copy(), outcome.step().copy(), score.repeated(start.rows()));
        IntStream.Builder chosen = IntStream.builder();
        for (int k = 0; k < start.rows(); k++) {
            Score fitted = fittedScore(components, k);
            if (fitted != null) {
                tuned.scores[k] = fitted;
                chosen.add(k);
            }
        }
        return tuned.saved(outcome, chosen.build().toArray(), 0);
    }

    /** Gives the components that are still moving. */
    private int[] tuneOnce(SampleBlocks white, int[] moving, Tuned tuned, SymmetricFastIca.Outcome start) {
        Matrix before = tuned.weights.rowsAt(moving);
        Score[] scores = new Score[moving.length];
        Arrays.setAll(scores, i -> tuned.scores[moving[i]]);
        Matrix steps = ComponentMoments.of(white, before, scores).step(before);
        IntStream.Builder stillMoving = IntStream.builder();
        for (int i = 0; i < moving.length; i++) {
            int k = moving[i];
            double[] after = Vectors.unit(steps.row(i));
            boolean accepted = Math.abs(Vectors.dot(after, start.weights().row(k))) > SAME_SOURCE;
            tuned.weights.values()[k] = accepted ? after : start.weights().row(k);
            tuned.steps.values()[k] = accepted ? steps.row(i) : start.step().row(k);
            tuned.scores[k] = accepted ? scores[i] : score;
            if (accepted && !TUNING.isMetBy(1 - Math.abs(Vectors.dot(after, before.row(i))))) {
                stillMoving.add(k);
            }
        }
        return stillMoving.build().toArray();
    }

    /** None for a component that is too near a Gaussian to gain by one. */
    private static @Nullable Score fittedScore(SampleBlocks components, int k) {
        double fourth = 0;
        double peak = 0;
        for (int b = 0; b < components.blocks().length; b++) {
            double[] u = components.blocks()[b][k];
            for (int t = 0, filled = components.filled(b); t < filled; t++) {
                double square = u[t] * u[t];
                fourth += square * square;
                peak += 1 / (1 + square);
            }
        }
        fourth /= components.count();
        if (fourth > HEAVY_TAILED) {
            return new Score(Score.Family.PEAKED, peak / components.count() > SHARP ? 6 : 4);
        }
        double shape = generalisedGaussianShape(fourth);
        return fourth < LIGHT_TAILED && shape >= 3 ? new Score(Score.Family.POWER, (int) Math.ceil(shape)) : null;
    }

    private static double generalisedGaussianShape(double fourthMoment) {
        double eta = 5 * fourthMoment - 9;
        if (eta <= 0) {
            return LARGEST_SHAPE;
        }
        double piSquared = Math.PI * Math.PI;
        return Math.min(LARGEST_SHAPE, 1 / (Math.sqrt(eta / 6) / Math.PI + 3.606 * eta / (piSquared * piSquared)));
    }

    private static Reliability reliability(SampleBlocks components, int k, Score score) {
        double[] slopes = new double[Kernels.LANES];
        double[] g = new double[Kernels.BLOCK];
        double mu = 0;
        double power = 0;
        for (double[][] block : components.blocks()) {
            System.arraycopy(block[k], 0, g, 0, g.length);
            score.apply(g, slopes);
            mu += Vectors.dot(block[k], g);
            power += Vectors.dot(g, g);
        }
        int count = components.count();
        int padding = components.blocks().length * Kernels.BLOCK - count;
        double slope = (Kernels.total(slopes, 0) - padding * score.slopeAtZero()) / count;
        mu /= count;
        return new Reliability(Math.abs(mu - slope), power / count - mu * mu);
    }

    /** Row k of the weighted steps, orthogonalised; the untuned row where that row is negligible or not defined. */
    private static double[] refine(int k, Matrix steps, Reliability[] reliabilities, double[] untuned) {
        Reliability own = reliabilities[k];
        double[][] rows = new double[steps.rows()][];
        double[] lengths = new double[rows.length];
        double longest = 0;
        for (int l = 0; l < rows.length; l++) {
            Reliability other = reliabilities[l];
            double weight = other.tau * own.gamma / (own.tau * (other.gamma + other.tau * other.tau));
            rows[l] = Vectors.scaled(steps.row(l), l == k ? 1 : weight);
            lengths[l] = Vectors.dot(rows[l], rows[l]);
            longest = Math.max(longest, lengths[l]);
        }
        double least = NEGLIGIBLE * longest;
        if (!(least > 0 && Double.isFinite(least) && lengths[k] >= least)) {
            return untuned;
        }
        int[] kept =
                IntStream.range(0, rows.length).filter(l -> lengths[l] >= least).toArray();
        return Orthogonaliser.nearest(Matrix.of(rows).rowsAt(kept)).row(Arrays.binarySearch(kept, k));
    }

    private static Matrix interference(Reliability[] reliabilities, int samples) {
        Matrix interference = Matrix.zeros(reliabilities.length, reliabilities.length);
        for (int k = 0; k < reliabilities.length; k++) {
            for (int l = 0; l < reliabilities.length; l++) {
                Reliability own = reliabilities[k];
                Reliability other = reliabilities[l];
                double spread = other.gamma + other.tau * other.tau;
                double information = other.tau * other.tau * own.gamma + own.tau * own.tau * spread;
                interference.set(k, l, k == l ? 0 : own.gamma * spread / (samples * information));
            }
        }
        return interference;
    }
}
