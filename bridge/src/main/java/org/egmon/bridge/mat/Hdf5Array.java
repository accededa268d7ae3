package org.egmon.bridge.mat;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** An array of a version 7.3 file, which stores the dimensions in reverse order, the last one varying fastest. */
final class Hdf5Array implements NumericArray {
    private final Dataset dataset;
    private final int[] stored;

    Hdf5Array(Dataset dataset) {
        this.dataset = dataset;
        this.stored = dataset.getDimensions();
    }

    @Override
    public int[] dimensions() {
        return IntStream.range(0, Math.max(2, stored.length))
                .map(axis -> axis < stored.length ? stored[stored.length - 1 - axis] : 1)
                .toArray();
    }

    @Override
    public boolean holdsIntegers() {
        return dataset.getJavaType() != double.class && dataset.getJavaType() != float.class;
    }

    @Override
    public double[] slice(int axis, int from, int count) {
        double[] values = new double[Math.toIntExact(size() / dimensions()[axis] * count)];
        int[] start = new int[stored.length];
        int[] shape = stored.clone();
        if (axis < stored.length) {
            start[stored.length - 1 - axis] = from;
            shape[stored.length - 1 - axis] = count;
        }
        if (dataset instanceof ChunkedDataset chunked) {
            Arrays.fill(values, Double.NaN);
            new Slice(chunked, chunked.getChunkDimensions(), start, shape, values)
                    .readChunks(0, new int[stored.length]);
        } else if (Arrays.equals(shape, stored)) {
            flatten(dataset.getData(), values, 0);
        } else {
            flatten(dataset.getData(Arrays.stream(start).asLongStream().toArray(), shape), values, 0);
        }
        return values;
    }

    /** Part of an array that is stored in chunks. jHDF 0.10's own slices of these can hold wrong values. */
    private static final class Slice {
        private final ChunkedDataset dataset;
        private final int[] chunk;
        private final int[] start;
        private final int[] shape;
        private final double[] values;

        Slice(ChunkedDataset dataset, int[] chunk, int[] start, int[] shape, double[] values) {
            this.dataset = dataset;
            this.chunk = chunk;
            this.start = start;
            this.shape = shape;
            this.values = values;
        }

        /** Reads every chunk that touches the slice and has {@code corner} in the dimensions before this one. */
        void readChunks(int dimension, int[] corner) {
            if (dimension == shape.length) {
                unpack(corner).ifPresent(unpacked -> copy(0, corner, unpacked, 0, 0));
                return;
            }
            if (chunk[dimension] < 1) {
                throw new HdfException("a chunk has no size");
            }
            for (long at = (long) start[dimension] - start[dimension] % chunk[dimension];
                    at < start[dimension] + shape[dimension];
                    at += chunk[dimension]) {
                corner[dimension] = (int) at;
                readChunks(dimension + 1, corner);
            }
        }

        /** Empty for a chunk that was never written, as in an array that was allocated and only partly filled. */
        private Optional<double[]> unpack(int[] corner) {
            int count = Arrays.stream(chunk, 0, shape.length).reduce(1, Math::multiplyExact);
            ByteBuffer bytes;
            try {
                bytes = ByteBuffer.wrap(dataset.getDecompressedChunk(corner));
            } catch (HdfException e) {
                if (String.valueOf(e.getMessage()).startsWith("No chunk")) {
                    return Optional.empty();
                }
                throw e;
            }
            if (bytes.remaining() < (long) count * dataset.getDataType().getSize()) {
                throw new HdfException("a chunk is too short");
            }
            double[] unpacked = new double[count];
            flatten(dataset.getDataType().fillData(bytes, new int[] {count}, null), unpacked, 0);
            return Optional.of(unpacked);
        }

        private void copy(int dimension, int[] corner, double[] unpacked, int source, int target) {
            int first = Math.max(start[dimension], corner[dimension]);
            int count = Math.min(
                    start[dimension] + shape[dimension] - first, chunk[dimension] - (first - corner[dimension]));
            int from = source * chunk[dimension] + first - corner[dimension];
            int to = target * shape[dimension] + first - start[dimension];
            if (dimension == shape.length - 1) {
                System.arraycopy(unpacked, from, values, to, count);
                return;
            }
            for (int i = 0; i < count; i++) {
                copy(dimension + 1, corner, unpacked, from + i, to + i);
            }
        }
    }

    private static int flatten(Object data, double[] values, int start) {
        int at = start;
        if (data instanceof Number number) {
            values[at++] = number.doubleValue();
        } else if (data instanceof Object[] rows) {
            for (Object row : rows) {
                at = flatten(row, values, at);
            }
        } else if (data instanceof double[] row) {
            System.arraycopy(row, 0, values, at, row.length);
            at += row.length;
        } else {
            for (int i = 0, length = Array.getLength(data); i < length; i++) {
                values[at++] = Array.getDouble(data, i);
            }
        }
        return at;
    }
}
