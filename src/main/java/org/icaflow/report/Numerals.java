package org.icaflow.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as a report prints them, the same in every locale. What is not finite is a dash. */
public final class Numerals {
    static final String NONE = "–";

    private Numerals() {}

    /** With exactly this many decimals. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : NONE;
    }

    /** With at most this many significant digits, and an exponent only where it is very large or small. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < 7) {
            return rounded.toPlainString();
        }
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** 0.215 is "21.5%". */
    public static String percent(double fraction) {
        return Double.isFinite(fraction) ? fixed(100 * fraction, 1) + "%" : NONE;
    }

    /** To a tenth of a unit of a drawing. Called for every point, so it avoids {@link BigDecimal}. */
    public static String coordinate(double value) {
        long tenths = Math.round(value * 10);
        StringBuilder text = new StringBuilder(tenths < 0 ? "-" : "").append(Math.abs(tenths / 10));
        if (tenths % 10 != 0) {
            text.append('.').append(Math.abs(tenths % 10));
        }
        return text.toString();
    }
}
