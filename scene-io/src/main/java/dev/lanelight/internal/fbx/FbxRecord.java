package dev.lanelight.internal.fbx;

import dev.lanelight.internal.files.InputFiles;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One element of an FBX file's tree. Its values are numbers, texts as bytes, and arrays of doubles, ints or floats. */
record FbxRecord(String name, List<Object> values, List<FbxRecord> children) {
    static final FbxRecord ABSENT = new FbxRecord("", List.of(), List.of());
    static final int MAX_DEPTH = 64;

    boolean isPresent() {
        return !name.isEmpty();
    }

    FbxRecord get(String childName) {
        for (FbxRecord child : children) {
            if (child.name.equals(childName)) {
                return child;
            }
        }
        return ABSENT;
    }

    List<FbxRecord> all(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    byte[] bytes(int index) {
        return index < values.size() && values.get(index) instanceof byte[] bytes ? bytes : new byte[0];
    }

    /** Older programs write names in their machine's code page. */
    String text(int index) {
        return InputFiles.decodeLegacy(bytes(index));
    }

    double number(int index, double fallback) {
        return index < values.size() && values.get(index) instanceof Number number ? number.doubleValue() : fallback;
    }

    long id(int index) {
        return index < values.size() && values.get(index) instanceof Number number ? number.longValue() : -1;
    }

    double[] doubles() {
        return values.isEmpty()
                ? new double[0]
                : switch (values.getFirst()) {
                    case double[] array -> array;
                    case int[] array -> IntStream.of(array).asDoubleStream().toArray();
                    case float[] array ->
                        IntStream.range(0, array.length)
                                .mapToDouble(i -> array[i])
                                .toArray();
                    default ->
                        IntStream.range(0, values.size())
                                .mapToDouble(i -> number(i, 0))
                                .toArray();
                };
    }

    int[] ints() {
        return !values.isEmpty() && values.getFirst() instanceof int[] array
                ? array
                : DoubleStream.of(doubles()).mapToInt(value -> (int) value).toArray();
    }
}
