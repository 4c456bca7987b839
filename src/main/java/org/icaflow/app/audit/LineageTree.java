package org.icaflow.app.audit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.icaflow.engine.Scope;
import org.icaflow.engine.store.InputRecord;

/** A lineage as text. Each stage and each input is drawn once, under the latest stage that reads it. */
public final class LineageTree {

    private record Branch(String title, List<String> notes, List<Branch> children) {}

    private final Map<String, Folded> stages;
    private final boolean eachUnit;
    private final Set<String> drawnStages = new HashSet<>();
    private final Set<Integer> drawnInputs = new HashSet<>();
    private final StringBuilder text = new StringBuilder();

    private LineageTree(Lineage lineage, boolean eachUnit) {
        this.stages = Folded.of(lineage);
        this.eachUnit = eachUnit;
    }

    /** @param eachUnit lists the units under their stages */
    public static String of(Lineage lineage, boolean eachUnit) {
        LineageTree tree = new LineageTree(lineage, eachUnit);
        List<Branch> roots = tree.branches(List.copyOf(tree.stages.keySet()));
        Map<String, String> row = lineage.row();
        List<String> notes = row == null ? List.of() : List.of(Scope.describe("results.csv", row));
        tree.draw(new Branch("run " + lineage.run(), notes, roots), "", "");
        return tree.text.toString();
    }

    /** Of those stages that are not drawn yet. */
    private List<Branch> branches(List<String> names) {
        List<Branch> branches = new ArrayList<>();
        for (String name : names) {
            if (drawnStages.add(name)) {
                branches.add(branch(Objects.requireNonNull(stages.get(name))));
            }
        }
        return branches;
    }

    private Branch branch(Folded stage) {
        List<String> elsewhere = new ArrayList<>();
        List<Branch> children = new ArrayList<>();
        for (String read : stage.reads()) {
            if (!children.addAll(branches(List.of(read)))) {
                elsewhere.add(read);
            }
        }
        List<InputRecord> repeated = new ArrayList<>();
        for (InputRecord input : stage.inputs()) {
            if (drawnInputs.add(input.number())) {
                children.add(branch(input));
            } else {
                repeated.add(input);
            }
        }
        if (!repeated.isEmpty()) {
            elsewhere.add(repeated.size() == 1 ? repeated.get(0).name() : repeated.size() + " inputs");
        }
        List<String> notes = new ArrayList<>(List.of(stage.labels(), stage.settings()));
        notes.add(elsewhere.isEmpty() ? "" : "also reads " + String.join(", ", elsewhere));
        stage.units().stream().filter(unit -> eachUnit).map(LineageTree::line).forEach(notes::add);
        notes.removeIf(String::isEmpty);
        return new Branch(stage.title() + "  [" + stage.origin() + "]", notes, children);
    }

    private static String line(UnitFacts unit) {
        String artifact = unit.artifact();
        String output = artifact == null ? "failed" : RecordText.hash(artifact) + " by " + unit.madeBy();
        return Scope.describe("#" + unit.number(), unit.scope()) + " -> " + output;
    }

    private static Branch branch(InputRecord input) {
        List<String> files = input.files().stream()
                .map(file -> file.path() + "  sha256 " + RecordText.hash(file.sha256()))
                .toList();
        return files.size() == 1
                ? new Branch(input.name() + ": " + files.get(0), List.of(), List.of())
                : new Branch(input.name() + (files.isEmpty() ? " (from the settings)" : ""), files, List.of());
    }

    private void draw(Branch branch, String lead, String indent) {
        write(lead + branch.title());
        branch.notes().forEach(note -> write(indent + (branch.children().isEmpty() ? "    " : "|   ") + note));
        for (int i = 0; i < branch.children().size(); i++) {
            boolean last = i == branch.children().size() - 1;
            draw(branch.children().get(i), indent + (last ? "`-" : "+-") + " ", indent + (last ? "   " : "|  "));
        }
    }

    private void write(String line) {
        text.append(line.replaceAll("\\p{Cntrl}", " ")).append('\n');
    }
}
