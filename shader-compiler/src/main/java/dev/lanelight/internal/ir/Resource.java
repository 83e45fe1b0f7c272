package dev.lanelight.internal.ir;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A buffer, texture or sampler that the host binds by name. Only buffers have fields in their layout.
 *
 * @param contents the words of a constant table, which needs no binding, or null for any other resource
 */
public record Resource(String name, Shape shape, Layout layout, int @Nullable [] contents) {
    /** A constant buffer that is named by this prefix and another buffer's name holds that buffer's length in words. */
    public static final String LENGTH_OF = "length of ";

    /**
     * Ends the name of the constant buffer that goes with a comparison sampler. Its one word is 0 for a filtered "less or
     * equal". Otherwise bit 3 is set, bits 0 to 2 pass "less", "equal" and "greater", and bit 4 turns filtering off.
     */
    public static final String COMPARISON = " comparison";

    /** Ends the name of the one word that counts a writable buffer's elements. */
    public static final String COUNTER = " counter";

    /** Ends the name of the constant buffer with the width, height and depth of writable texels, and a code for each of four channels that {@code Compute.hlsl} describes. */
    public static final String EXTENT = " extent";

    /** Ends the name of the constant buffer with the colour of a sampler's border, and then 1 if the sampler does not filter. */
    public static final String BORDER = " border";

    /** Names the one field of a {@code groupshared} variable, which has a word for each of its elements. Their further scalars follow in as many words each. */
    public static final String ELEMENTS = "elements";

    /** The backends bind these names themselves, so a user's resource that has one goes by another. */
    public static final Set<String> RESERVED = Set.of("View", "LightGridCell", "CulledLightIndices", "PlanKind");

    /** A texture of integers is a buffer with this layout, so that no sampler can round it. Its first element is its width, height and depth. */
    public static final Layout INTEGER_TEXTURE =
            new Layout(4, Map.of("integer texel", new Layout.Field(0, 4, Kind.INT)));

    public Resource(String name, Shape shape, Layout layout) {
        this(name, shape, layout, null);
    }

    /** Returns a constant table. Its name is a digest of its words, so equal tables are one resource in every cache. */
    public static Resource table(int[] words) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * words.length);
        bytes.asIntBuffer().put(words);
        try {
            return new Resource(
                    "table "
                            + HexFormat.of()
                                    .formatHex(
                                            MessageDigest.getInstance("SHA-256").digest(bytes.array())),
                    Shape.STRUCTURED_BUFFER,
                    new Layout(1, Map.of()),
                    words);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** Returns the name that the resource was declared with. Its own name has a number after that if the name was taken. */
    public String declaredName() {
        return name.replaceFirst("#\\d+$", "");
    }

    public boolean isIntegerTexture() {
        return layout.equals(INTEGER_TEXTURE);
    }

    /**
     * The kinds of resource. A texture has a number of coordinates, of which the first {@code gradients} are filtered.
     */
    public enum Shape {
        CONSTANT_BUFFER(0, 0),
        STRUCTURED_BUFFER(0, 0),
        SAMPLER(0, 0),
        TEXTURE_2D(2, 2),
        TEXTURE_2D_ARRAY(3, 2),
        TEXTURE_3D(3, 3),
        TEXTURE_CUBE(3, 3),
        WRITABLE_BUFFER(0, 0),
        /** A writable texture or typed buffer. It is a buffer of its texels, row by row, with a constant buffer named by {@link #EXTENT}. */
        WRITABLE_TEXELS(0, 0),
        /** A {@code groupshared} variable, of which a backend keeps one copy for each group of a batch. */
        GROUP_MEMORY(0, 0);

        public final int coordinates;
        public final int gradients;

        Shape(int coordinates, int gradients) {
            this.coordinates = coordinates;
            this.gradients = gradients;
        }

        public boolean isWritable() {
            return compareTo(WRITABLE_BUFFER) >= 0;
        }

        public boolean isTexture() {
            return coordinates > 0;
        }
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Resource that
                && name.equals(that.name)
                && shape == that.shape
                && layout.equals(that.layout);
    }
}
