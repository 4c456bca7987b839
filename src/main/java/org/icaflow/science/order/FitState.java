package org.icaflow.science.order;

import java.util.List;
import java.util.function.Supplier;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.StoredAs;
import org.icaflow.science.ica.Interim;
import org.jspecify.annotations.Nullable;

/**
 * How far a fit has come, which may first have to estimate its order.
 *
 * @param trials the estimator's first trials
 * @param interim the fit itself, once the order is known
 */
@StoredAs("FitState")
public record FitState(List<Trial> trials, @Nullable Interim interim) {
    /** For the fit that follows these trials, which are saved along with it. */
    static Checkpoints<Interim> after(List<Trial> trials, Checkpoints<FitState> checkpoints) {
        return new Checkpoints<>() {
            @Override
            public @Nullable Interim last() {
                FitState saved = checkpoints.last();
                return saved == null ? null : saved.interim;
            }

            @Override
            public void reached(Supplier<Interim> state, Supplier<String> progress) {
                checkpoints.reached(() -> new FitState(trials, state.get()), progress);
            }
        };
    }
}
