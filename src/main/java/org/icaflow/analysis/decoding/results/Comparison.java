package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.icaflow.analysis.decoding.Fit;
import org.icaflow.analysis.decoding.KeptColumns;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Performance;
import org.icaflow.analysis.decoding.PermuteStage;
import org.icaflow.analysis.decoding.Predictions;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.analysis.decoding.Question;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.decoding.steps.SelectionSummaryStage;
import org.icaflow.analysis.publish.Meanings;
import org.icaflow.analysis.publish.RowNames;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.Decisions;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Target;

/** A finished comparison of methods, as the result files, the terminal and the report read it. */
public final class Comparison {
    private final Outputs outputs;
    private final Validation validation;
    private final RowNames names;
    private final Meanings meanings;
    private final List<ProtocolStatistics> statistics;
    private final List<FoldSelections> selections;

    /** What one selection chose in each fold of one protocol, with the true labels. */
    public record FoldSelections(
            Protocol protocol, InputKind inputs, Selection selection, List<Fit> fits, List<KeptColumns> chosen) {
        public int foldsWith(String column) {
            return (int) chosen.stream()
                    .filter(some -> some.names().contains(column))
                    .count();
        }

        /** The mean Jaccard index of all pairs of folds: 1 if all chose alike. NaN for one fold. */
        public double stability() {
            double sum = 0;
            int pairs = 0;
            for (int i = 0; i < chosen.size(); i++) {
                List<String> own = chosen.get(i).names();
                for (KeptColumns other : chosen.subList(0, i)) {
                    long common = own.stream().filter(other.names()::contains).count();
                    sum += (double) common / (own.size() + other.names().size() - common);
                    pairs++;
                }
            }
            return sum / pairs;
        }
    }

    Comparison(Outputs outputs) {
        this.outputs = outputs;
        this.validation = Validation.of(outputs.scope());
        this.names = new RowNames(
                validation.studyCounts(),
                outputs.first(RowOrigins.class).value(),
                outputs.first(Labels.class).value());
        this.statistics = outputs.required(ProtocolStatistics.class).stream()
                .filter(made -> Question.isMain(made.scope()))
                .map(Outputs.Made::value)
                .sorted(Comparator.comparing(ProtocolStatistics::protocol, Protocols.STRICTEST_FIRST))
                .toList();
        this.meanings = new Meanings(outputs);
        this.selections = gatherSelections();
    }

    public Outputs outputs() {
        return outputs;
    }

    public Validation validation() {
        return validation;
    }

    public Meanings meanings() {
        return meanings;
    }

    public RowNames names() {
        return names;
    }

    /** Held-out protocols first, the strictest at the very front. */
    public List<ProtocolStatistics> statistics() {
        return statistics;
    }

    public Optional<ProtocolStatistics> statistics(Protocol protocol) {
        return statistics.stream().filter(some -> some.protocol() == protocol).findFirst();
    }

    /** Those that name columns, which {@code search: none} does not. */
    public List<FoldSelections> selections() {
        return selections;
    }

    public PrimaryOutcome headline() {
        return PrimaryOutcome.of(statistics.get(0), validation.pipeline());
    }

    /** How the headline's method did for a further question, if that was asked. */
    public Optional<Performance> answer(Question question) {
        return outputs.all(ProtocolStatistics.class).stream()
                .filter(made -> Question.of(made.scope()).equals(question))
                .findFirst()
                .map(made ->
                        PrimaryOutcome.of(made.value(), validation.pipeline()).performance());
    }

    /** What one method made of the rows that a protocol tested, in the order of the rows. */
    public Decisions decisions(Protocol protocol, Method method) {
        return decisions(protocol, fold -> method);
    }

    /** Those of the headline. */
    public Decisions decisions() {
        PrimaryOutcome headline = headline();
        return decisions(
                headline.protocol(),
                fold -> headline.nested() ? statistics.get(0).nestedChoices().get(fold) : headline.method());
    }

    private Decisions decisions(Protocol protocol, IntFunction<Method> methodOfFold) {
        Decisions all = Decisions.joined(ofFolds(Predictions.class).stream()
                .filter(made -> made.scope().get(Fit.class).protocol() == protocol
                        && Method.at(made.scope())
                                .equals(methodOfFold.apply(
                                        made.scope().get(Fit.class).fold())))
                .flatMap(made -> made.value().decisions().stream())
                .toList());
        return all.at(Vectors.descending(
                Arrays.stream(all.rows()).mapToDouble(row -> -row).toArray()));
    }

    /** Whether the user asked for more than the headline and the inputs that it combines. */
    public boolean comparesMethods() {
        Method headline = headline().method();
        return statistics.size() > 1
                || statistics.get(0).methods().stream()
                        .anyMatch(method -> !method.equals(headline)
                                && !(headline.inputs() == InputKind.COMBINED
                                        && method.on(InputKind.COMBINED).equals(headline)));
    }

    /** Those of the headline's protocol. */
    public Folds folds() {
        return folds(Question.MAIN, headline().protocol());
    }

    public Folds folds(Question question, Protocol protocol) {
        return outputs.all(Folds.class).stream()
                .filter(made -> Question.of(made.scope()).equals(question)
                        && made.scope().get(Protocol.class) == protocol)
                .findFirst()
                .orElseThrow()
                .value();
    }

    /** How the rows of a protocol count in its figure. */
    public Target.Pooling pooling(Protocol protocol) {
        return Target.Pooling.of(
                protocol,
                names.layout(),
                folds(Question.MAIN, protocol),
                names.labels().target().design(names.layout().timeline()));
    }

    /** The outputs that the validation made from the true labels, without those of inner folds or further questions. */
    public <T> List<Outputs.Made<T>> ofFolds(Class<T> type) {
        return outputs.all(type).stream()
                .filter(made -> !isFinal(made.scope())
                        && Question.isMain(made.scope())
                        && !PermuteStage.isPermuted(made.scope())
                        && !made.scope().get(Fit.class).isInner())
                .toList();
    }

    /** The outputs of the fit on all the data. */
    public <T> List<Outputs.Made<T>> ofFinalFit(Class<T> type) {
        return outputs.all(type).stream()
                .filter(made -> isFinal(made.scope())
                        && Question.isMain(made.scope())
                        && made.scope().find(Fit.OfPerson.class).isEmpty())
                .toList();
    }

    /** The final fit's few columns for this kind of input: the headline's, or else the first search's. */
    public Optional<Outputs.Made<SelectionSummaryStage.SelectionSummary>> summary(InputKind inputs) {
        Selection headline = headline().method().select();
        return ofFinalFit(SelectionSummaryStage.SelectionSummary.class).stream()
                .filter(made -> made.scope().get(InputKind.class) == inputs)
                .min(Comparator.comparing(
                        made -> !made.scope().get(Selection.class).equals(headline)));
    }

    private static boolean isFinal(Scope scope) {
        return scope.find(Fit.Final.class).isPresent();
    }

    private List<FoldSelections> gatherSelections() {
        List<Outputs.Made<KeptColumns>> all = ofFolds(KeptColumns.class);
        List<FoldSelections> gathered = new ArrayList<>();
        for (ProtocolStatistics some : statistics) {
            for (Method method : some.methods().stream()
                    .map(method -> new Method(method.inputs(), method.select(), ""))
                    .distinct()
                    .toList()) {
                List<Outputs.Made<KeptColumns>> own = all.stream()
                        .filter(made -> made.scope().get(Protocol.class) == some.protocol()
                                && made.scope().get(InputKind.class) == method.inputs()
                                && made.scope().get(Selection.class).equals(method.select()))
                        .toList();
                if (method.select().search() != Search.NONE && !own.isEmpty()) {
                    gathered.add(new FoldSelections(
                            some.protocol(),
                            method.inputs(),
                            method.select(),
                            own.stream()
                                    .map(made -> made.scope().get(Fit.class))
                                    .toList(),
                            own.stream().map(Outputs.Made::value).toList()));
                }
            }
        }
        return gathered;
    }
}
