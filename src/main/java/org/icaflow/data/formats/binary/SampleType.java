package org.icaflow.data.formats.binary;

import java.nio.ByteBuffer;

/** How one number is stored. */
public enum SampleType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    /** Always little-endian, as in BDF. */
    INT24(3),
    /** The low 16 bits of such a number. */
    LOW16_OF_24(3),
    INT32(4),
    UINT32(4),
    INT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8);

    public final int bytes;

    SampleType(int bytes) {
        this.bytes = bytes;
    }

    /** Decodes {@code count} numbers that lie {@code stride} bytes apart, in the buffer's byte order. */
    public void decode(ByteBuffer buffer, int first, int stride, double[] into, int offset, int count) {
        switch (this) {
            case INT16 -> {
                for (int i = 0; i < count; i++) {
                    into[offset + i] = buffer.getShort(first + i * stride);
                }
            }
            case FLOAT32 -> {
                for (int i = 0; i < count; i++) {
                    into[offset + i] = buffer.getFloat(first + i * stride);
                }
            }
            case FLOAT64 -> {
                for (int i = 0; i < count; i++) {
                    into[offset + i] = buffer.getDouble(first + i * stride);
                }
            }
            case INT24 -> {
                for (int i = 0; i < count; i++) {
                    into[offset + i] = int24(buffer, first + i * stride);
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    into[offset + i] = get(buffer, first + i * stride);
                }
            }
        }
    }

    private static int int24(ByteBuffer buffer, int at) {
        return (buffer.getShort(at) & 0xFFFF) | (buffer.get(at + 2) << 16);
    }

    public double get(ByteBuffer buffer, int at) {
        return switch (this) {
            case INT8 -> buffer.get(at);
            case UINT8 -> buffer.get(at) & 0xFF;
            case INT16 -> buffer.getShort(at);
            case UINT16 -> buffer.getShort(at) & 0xFFFF;
            case INT24 -> int24(buffer, at);
            case LOW16_OF_24 -> int24(buffer, at) & 0xFFFF;
            case INT32 -> buffer.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case INT64 -> (double) buffer.getLong(at);
            case FLOAT16 -> half(buffer.getShort(at));
            case FLOAT32 -> buffer.getFloat(at);
            case FLOAT64 -> buffer.getDouble(at);
        };
    }

    /** IEEE 754 half precision: a sign, 5 bits of exponent and 10 of fraction. An infinity is as good as missing. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double size = exponent == 0x1F
                ? Double.NaN
                : exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        return bits < 0 ? -size : size;
    }
}
