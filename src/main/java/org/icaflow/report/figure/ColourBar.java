package org.icaflow.report.figure;

import java.util.List;
import org.icaflow.base.Numerals;
import org.icaflow.report.Outline;

/** The colours of signed values, which run as far below a middle value as above it, and the key that names them. */
record ColourBar(String quantity, double middle, double reach) {
    static final double HEIGHT = 32;

    private static final double STEP = 10;

    /** The number of the value's colour among {@link Palette#DIVERGING}. */
    int band(double value) {
        int bands = Palette.DIVERGING.size();
        return reach == 0 ? bands / 2 : Math.min(bands - 1, (int) (((value - middle) / reach + 1) / 2 * bands));
    }

    /** Colours a field whose ground has the lowest colour already. */
    void fill(Drawing drawing, double[][] field, Contours.Placement placement) {
        List<String> colours = Palette.DIVERGING;
        for (int band = 1; band < colours.size(); band++) {
            Outline region = Contours.around(field, middle + reach * (2.0 * band / colours.size() - 1), placement);
            if (!region.isEmpty()) {
                drawing.fill(region, colours.get(band));
            }
        }
    }

    void drawOn(Drawing drawing, double centre, double top) {
        double half = STEP * Palette.DIVERGING.size() / 2;
        for (int band = 0; band < Palette.DIVERGING.size(); band++) {
            drawing.rectangle(centre - half + band * STEP, top, STEP, 10, Palette.DIVERGING.get(band));
        }
        drawing.text(Numerals.significant(middle - reach, 2), centre - half - 4, top + 5, Drawing.Anchor.END);
        drawing.text(Numerals.significant(middle + reach, 2), centre + half + 4, top + 5, Drawing.Anchor.START);
        drawing.text(Drawing.fitted(quantity, drawing.width()), centre, top + 21, Drawing.Anchor.MIDDLE);
    }
}
