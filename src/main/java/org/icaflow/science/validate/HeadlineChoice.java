package org.icaflow.science.validate;

import org.icaflow.base.Doc;
import org.icaflow.science.select.Criterion;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Selection;
import org.icaflow.science.select.Size;
import org.jspecify.annotations.Nullable;

/** Names, before the run, the one method whose error is the finding. What is left open is the first there is. */
public record HeadlineChoice(
        @Doc("The kind of input. Default: combined, else components, else the first input.") @Nullable
        InputKind inputs,

        @Doc("The search of the item of select that gives the headline, such as none. Default: the first item.")
        @Nullable
        Search search,

        @Doc("The criterion of that item, where two items have the same search.") @Nullable
        Criterion criterion,

        @Doc("The size of that item, such as 10, where two items differ only in size.") @Nullable
        Size size,

        @Doc(
                "The item of classify that gives the headline, as results.csv names it or by its first word, such as quadratic. Default: the first item.")
        @Nullable
        String classifier) {
    public static final HeadlineChoice DEFAULT = new HeadlineChoice(null, null, null, null, null);

    public boolean allows(Selection selection) {
        return (search == null || search == selection.search())
                && (criterion == null || criterion == selection.criterion())
                && (size == null || size.equals(selection.size()));
    }
}
