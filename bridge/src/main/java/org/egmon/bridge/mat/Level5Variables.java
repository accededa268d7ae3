package org.egmon.bridge.mat;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.egmon.bridge.source.FileStart;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** The variables of a level 5 file, which MATLAB's {@code -v6} and {@code -v7} write. */
final class Level5Variables {
    private static final String FIRST_WORDS = "MATLAB 5.0 MAT-file";

    private Level5Variables() {}

    static Closeable read(Path file, MatContents contents) throws IOException {
        try (Source source = open(file)) {
            MatFile mat = Mat5.newReader(source)
                    .disableSubsystemProcessing()
                    .setBufferAllocator(new SpillingAllocator(Files.size(file)))
                    .readMat();
            for (MatFile.Entry entry : mat.getEntries()) {
                collect(entry.getName(), entry.getValue(), 0, contents);
            }
            return mat;
        }
    }

    /** The library knows the format by MATLAB's own first words, which other writers, such as PhysioNet's, do not use. */
    private static Source open(Path file) throws IOException {
        if (FileStart.of(file).bytes().startsWith(FIRST_WORDS)) {
            return Sources.openStreamingFile(file.toFile());
        }
        InputStream rest = new BufferedInputStream(Files.newInputStream(file));
        rest.skipNBytes(FIRST_WORDS.length());
        return Sources.wrapInputStream(new SequenceInputStream(
                new ByteArrayInputStream(FIRST_WORDS.getBytes(StandardCharsets.US_ASCII)), rest));
    }

    private static void collect(String name, Array array, int depth, MatContents contents) {
        contents.visit();
        int count = array.getNumElements();
        boolean nested = depth < MatContents.MAX_DEPTH && count <= MatContents.MAX_ELEMENTS;
        if (array instanceof Matrix matrix && !(array instanceof Sparse) && !matrix.isComplex() && !name.isEmpty()) {
            contents.put(name, new Level5Array(matrix));
        } else if (array instanceof Char text
                && text.getNumRows() <= MatContents.MAX_ELEMENTS
                && text.getNumDimensions() == 2) {
            contents.put(
                    name,
                    IntStream.range(0, text.getNumRows()).mapToObj(text::getRow).toList());
        } else if (array instanceof Cell cell && nested) {
            for (int i = 0; i < count; i++) {
                collect(MatContents.element(name, i, count), cell.get(i), depth + 1, contents);
            }
        } else if (array instanceof Struct struct && nested) {
            for (int i = 0; i < count; i++) {
                for (String field : struct.getFieldNames()) {
                    collect(
                            MatContents.element(name, i, count) + "." + field,
                            struct.get(field, i),
                            depth + 1,
                            contents);
                }
            }
        }
    }

    private record Level5Array(Matrix matrix) implements NumericArray {
        @Override
        public int[] dimensions() {
            return matrix.getDimensions();
        }

        @Override
        public boolean holdsIntegers() {
            return matrix.getType() != MatlabType.Double && matrix.getType() != MatlabType.Single;
        }

        @Override
        public double[] slice(int axis, int from, int count) {
            int length = dimensions()[axis];
            int others = matrix.getNumElements() / length;
            double[] values = new double[others * count];
            int runs = axis == 0 ? others : 1;
            int runLength = values.length / runs;
            for (int run = 0; run < runs; run++) {
                int start = axis == 0 ? run * length + from : from * others;
                for (int i = 0; i < runLength; i++) {
                    values[run * runLength + i] = matrix.getDouble(start + i);
                }
            }
            return values;
        }
    }

    /** The format must be unpacked whole. What would crowd the heap goes into temporary files instead. */
    private static final class SpillingAllocator implements BufferAllocator {
        private static final int HEAP_BYTES = 48 << 20;
        private static final int SMALL_BYTES = 1 << 16;

        private final long fileBytes;
        private long onHeap;

        SpillingAllocator(long fileBytes) {
            this.fileBytes = fileBytes;
        }

        @Override
        public ByteBuffer allocate(int bytes) {
            if (bytes > MatContents.MAX_PACKING * fileBytes) {
                throw new IllegalArgumentException("an array claims more bytes than the file can hold");
            }
            if (bytes < SMALL_BYTES || onHeap + bytes <= HEAP_BYTES) {
                onHeap += bytes;
                return ByteBuffer.allocate(bytes);
            }
            try (FileChannel spill =
                    FileChannel.open(Files.createTempFile("egmon", ".mat"), READ, WRITE, DELETE_ON_CLOSE)) {
                return spill.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}
