package onebit.internal.learn.track;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one agent expects to read at any setting, apart from the {@link Ambient}. It is immutable. */
final class ReadingModel {
    private static final int VERSION = 1;

    /** A miss in dB is taken for a change of gain up to this size, and beyond it for power from outside the fleet. */
    private static final double GAIN_DECIBELS = 2;

    final Form form;
    final double[] coefficients;

    /** The reading from which the blend counts. */
    final double centre;

    final Accuracy accuracy;

    ReadingModel(Form form, double[] coefficients, double centre, Accuracy accuracy) {
        this.form = form;
        this.coefficients = coefficients;
        this.centre = centre;
        this.accuracy = accuracy;
    }

    /** Returns the model of an agent that knows nothing. */
    static ReadingModel blank(int[] shape, int own) {
        return new ReadingModel(new Form(Blend.PLAIN, Terms.NONE, shape, own), new double[1], 0, new Accuracy(0, 0, 0));
    }

    double predict(int[] setting) {
        return centre + form.blend.reading(form.sum(coefficients, setting));
    }

    /** Returns the reading at a setting, given by how much the prediction for a basis is too low. */
    double predict(int[] setting, int[] basis, double miss) {
        Blend blend = form.blend;
        double foreign = blend.sign * Math.max(0, blend.sign * miss - GAIN_DECIBELS);
        double sum = form.sum(coefficients, setting);
        if (foreign != 0) {
            sum += form.sum(coefficients, basis) * (blend.sum(foreign) - 1);
        }
        return centre + blend.reading(sum) + miss - foreign;
    }

    @SuppressWarnings("EnumOrdinal") // A fixture pins the order of these enums.
    byte[] toBytes(int[] shape) {
        ByteBuffer out = ByteBuffer.allocate(41 + Double.BYTES * coefficients.length);
        out.put((byte) VERSION).putInt(Arrays.hashCode(shape)).putShort((short) form.own);
        out.put((byte) form.blend.ordinal()).put((byte) form.terms.ordinal()).putDouble(centre);
        out.putDouble(accuracy.spread).putDouble(accuracy.noise).putDouble(accuracy.error);
        for (double coefficient : coefficients) {
            out.putDouble(coefficient);
        }
        return out.array();
    }

    /** Reads what {@link #toBytes} wrote, or returns null if that was not this seat's in this fleet, or is damaged. */
    @SuppressWarnings("EnumOrdinal")
    static @Nullable ReadingModel fromBytes(byte[] bytes, int[] shape, int own) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            if (in.get() != VERSION || in.getInt() != Arrays.hashCode(shape) || in.getShort() != own) {
                return null;
            }
            int blend = in.get() & 0xFF;
            int terms = in.get() & 0xFF;
            if (blend >= Blend.values().length || terms >= Terms.values().length) {
                return null;
            }
            Form form = new Form(Blend.values()[blend], Terms.values()[terms], shape, own);
            if (in.remaining() != (4L + form.coefficients()) * Double.BYTES) {
                return null;
            }
            double[] numbers = new double[4 + form.coefficients()];
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = in.getDouble();
                if (!Double.isFinite(numbers[i])) {
                    return null;
                }
            }
            return new ReadingModel(
                    form,
                    Arrays.copyOfRange(numbers, 4, numbers.length),
                    numbers[0],
                    new Accuracy(numbers[1], numbers[2], numbers[3]));
        } catch (BufferUnderflowException e) {
            return null;
        }
    }
}
