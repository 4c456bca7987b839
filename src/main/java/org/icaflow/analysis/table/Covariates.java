package org.icaflow.analysis.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.Spelling;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Given;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.science.effects.Covariate;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/**
 * Columns of the manifest, or of a feature table, that say something about the people or the recordings.
 *
 * @param cells by column, a cell for each recording or, in a feature table, for each row
 */
public record Covariates(Map<String, List<String>> cells, boolean byRow) implements ScopeValue {
    /** All that the study has, with its sessions and sites. */
    public static Covariates of(Study study) {
        Study.Table table = study.table();
        if (table != null) {
            return ofTable(table.covariates(), table.sessions(), table.sites());
        }
        Map<String, Function<Member, @Nullable String>> columns = new HashMap<>();
        study.members()
                .forEach(member -> member.covariates()
                        .keySet()
                        .forEach(name ->
                                columns.put(name, one -> one.covariates().get(name))));
        columns.put("session", Member::session);
        columns.put("site", Member::site);
        Map<String, List<String>> cells = new TreeMap<>();
        columns.forEach((name, cell) -> cells.put(
                name,
                study.members().stream()
                        .map(member -> Objects.requireNonNullElse(cell.apply(member), ""))
                        .toList()));
        return withoutEmpty(cells, false);
    }

    public static Covariates ofTable(
            Map<String, List<String>> columns, @Nullable List<String> sessions, @Nullable List<String> sites) {
        Map<String, List<String>> cells = new TreeMap<>(columns);
        Optional.ofNullable(sessions).ifPresent(values -> cells.put("session", values));
        Optional.ofNullable(sites).ifPresent(values -> cells.put("site", values));
        return withoutEmpty(cells, true);
    }

    private static Covariates withoutEmpty(Map<String, List<String>> cells, boolean byRow) {
        cells.values().removeIf(column -> column.stream().allMatch(Covariate::isMissing));
        return new Covariates(cells, byRow);
    }

    /** Those that validate.covariates names. Each must have a value everywhere. */
    public static Covariates asked(Scope scope) {
        List<String> names = namesIn(scope.get(Pipeline.class));
        return names.isEmpty() ? new Covariates(Map.of(), false) : named(names, scope.get(Study.class));
    }

    public static List<String> namesIn(Pipeline pipeline) {
        return Objects.requireNonNullElse(pipeline.validate().covariates(), List.of());
    }

    /** In any letter case. */
    private static Covariates named(List<String> names, Study study) {
        Covariates all = of(study);
        String listing = all.byRow ? "table" : "manifest";
        Map<String, List<String>> cells = new TreeMap<>();
        for (String name : names) {
            Map.Entry<String, List<String>> column = all.cells.entrySet().stream()
                    .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("validate.covariates names '" + name + "', but the "
                            + listing + " has no such covariate"
                            + (all.cells.isEmpty()
                                    ? ""
                                    : " (" + Spelling.advice(name, List.copyOf(all.cells.keySet())) + ")")
                            + ". Add the column, or remove the name."
                            + (all.byRow ? " In a feature table, only a column of text can be a covariate." : "")));
            requireWhole(column.getKey(), column.getValue(), study);
            cells.put(column.getKey(), column.getValue());
        }
        return new Covariates(cells, all.byRow);
    }

    /** One stray word among numbers would silently turn each age into a category of its own. */
    private static void requireWhole(String name, List<String> column, Study study) {
        BadInputException.require(
                !Covariate.of(name, column).isFreeText() || column.stream().anyMatch(Covariate::isNumber),
                "validate.covariates names " + name
                        + ", which has too many different values to be regressed out. Group them into a few categories.");
        boolean numeric = 2 * column.stream().filter(Covariate::isNumber).count() > column.size();
        for (int i = 0; i < column.size(); i++) {
            String cell = column.get(i);
            if (Covariate.isMissing(cell) || (numeric && !Covariate.isNumber(cell))) {
                throw new BadInputException(
                        (study.table() == null ? study.members().get(i).name() : "Row " + (i + 1) + " of the table")
                                + (Covariate.isMissing(cell)
                                        ? " has no " + name
                                        : " has '" + cell + "' for " + name + ", where the others have numbers")
                                + ", so it cannot be regressed out. Give it a value, leave it out with data.exclude, or take "
                                + name + " from validate.covariates.");
            }
        }
    }

    /** A branch whose stages can read them, if there are any. */
    public Part addTo(Part part, Study study) {
        return cells.isEmpty() ? part : part.with(Given.of("the covariates", this, study.listing()));
    }

    public List<Covariate> codings() {
        return new TreeMap<>(cells)
                .entrySet().stream()
                        .map(column -> Covariate.of(column.getKey(), column.getValue()))
                        .toList();
    }

    /** For each recording or row, a number that those share which agree in every category; empty if all columns hold numbers. */
    public int[] matches() {
        List<List<String>> columns = codings().stream()
                .filter(coding -> !coding.isNumeric())
                .map(coding -> column(coding.name()))
                .toList();
        return Indices.numbered(IntStream.range(
                        0, columns.isEmpty() ? 0 : columns.get(0).size())
                .mapToObj(holder -> columns.stream()
                        .map(column -> Covariate.plain(column.get(holder)))
                        .toList())
                .toList());
    }

    /** Terms by the layout's rows. */
    public double[][] terms(Covariate coding, RowOrigins layout) {
        double[][] terms = coding.terms(column(coding.name()));
        return byRow
                ? terms
                : Arrays.stream(terms)
                        .map(term -> Indices.pick(term, layout.recordings()))
                        .toArray(double[][]::new);
    }

    public double[][] terms(List<Covariate> codings, RowOrigins layout) {
        return codings.stream()
                .flatMap(coding -> Arrays.stream(terms(coding, layout)))
                .toArray(double[][]::new);
    }

    List<String> column(String name) {
        return cells.entrySet().stream()
                .filter(column -> column.getKey().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow()
                .getValue();
    }
}
