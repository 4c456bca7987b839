package org.icaflow.data.formats;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/** Decimal numbers in text, the same in every locale and Java version. */
public final class Numbers {
    private static final int LONGEST = 400;
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

    private Numbers() {}

    /** The value of digits with an optional sign, point and exponent; NaN for any other text. */
    public static double parse(String text) {
        double brief = parseBrief(text, 0, text.length());
        if (!Double.isNaN(brief) || !isPlain(text)) {
            return brief;
        }
        double value = NumberInput.parseDouble(text, true);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Of up to 15 digits without an exponent, which one division rounds correctly; NaN for any other text. */
    static double parseBrief(String text, int from, int to) {
        int start = from < to ? afterSign(text, from) : to;
        long digits = 0;
        int point = -1;
        for (int at = start; at < to; at++) {
            char letter = text.charAt(at);
            if (letter >= '0' && letter <= '9') {
                digits = 10 * digits + (letter - '0');
            } else if (letter == '.' && point < 0) {
                point = at;
            } else {
                return Double.NaN;
            }
        }
        int count = to - start - (point < 0 ? 0 : 1);
        if (count < 1 || count >= POWERS.length) {
            return Double.NaN;
        }
        double size = digits / POWERS[point < 0 ? 0 : to - point - 1];
        return text.charAt(from) == '-' ? -size : size;
    }

    /** As {@link #parse}, for a header's field, where a comma can only be a decimal mark. */
    public static double parseField(String text) {
        return parse(text.trim().replace(',', '.'));
    }

    /** The number that was meant by one stored in single precision, in which 2.3 is 2.2999999523. */
    public static double written(double stored) {
        float single = (float) stored;
        return single == stored ? Double.parseDouble(Float.toString(single)) : stored;
    }

    /** The fewest digits that read back as the same value. */
    public static String shortest(double value) {
        return NumberOutput.toString(value, true);
    }

    /**
     * The rate of so many samples in a time that was written with few digits: one sample in 0.003333333 s is 300 a
     * second, where a whole rate explains all the digits given.
     */
    public static double rate(double samples, double time) {
        if (time == 1) {
            return samples;
        }
        BigDecimal written = new BigDecimal(shortest(time)).stripTrailingZeros();
        double rate = BigDecimal.valueOf(samples)
                .divide(written, MathContext.DECIMAL128)
                .doubleValue();
        double whole = Math.rint(rate);
        boolean rounded = written.precision() >= 5
                && Math.abs(samples / whole - time) < written.ulp().doubleValue();
        return rounded ? whole : rate;
    }

    private static boolean isPlain(String text) {
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == '.') {
            int fractionEnd = afterDigits(text, end + 1);
            digits += fractionEnd - end - 1;
            end = fractionEnd;
        }
        if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            int exponent = afterSign(text, end + 1);
            end = afterDigits(text, exponent);
            if (end == exponent) {
                return false;
            }
        }
        return digits > 0 && end == text.length() && end <= LONGEST;
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
