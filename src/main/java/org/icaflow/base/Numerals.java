package org.icaflow.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as users read them, the same in every locale. What is not finite is a dash. */
public final class Numerals {
    public static final String NONE = "–";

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

    /** In full, without the ".0" of a whole number. What is not finite is spelled as Java spells it. */
    public static String plain(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** For a message: three significant digits, or a whole number. */
    public static String rough(double value) {
        return Math.abs(value) < 100 ? significant(value, 3) : plain(Math.rint(value));
    }
}
