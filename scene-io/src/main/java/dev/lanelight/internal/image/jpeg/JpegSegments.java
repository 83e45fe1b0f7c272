package dev.lanelight.internal.image.jpeg;

import java.util.stream.IntStream;

/** Finds and edits the marker segments at the start of a JPEG file. */
public final class JpegSegments {
    private JpegSegments() {}

    /**
     * Returns a file in which the segments that hold a colour profile have a marker that decoders skip. The JDK's decoder
     * would convert the colours by the profile, and fail on a damaged one.
     */
    public static byte[] withoutProfile(byte[] file) {
        int[] profiles = headerOffsets(file)
                .filter(at -> (file[at + 1] & 255) == Markers.APP2)
                .toArray();
        byte[] result = profiles.length == 0 ? file : file.clone();
        for (int at : profiles) {
            result[at + 1] = (byte) Markers.APP15;
        }
        return result;
    }

    /** Returns the offsets of the segments before the first scan. */
    static IntStream headerOffsets(byte[] file) {
        IntStream.Builder offsets = IntStream.builder();
        int at = 2;
        while (at + 4 <= file.length && file[at] == -1 && (file[at + 1] & 255) != Markers.START_OF_SCAN) {
            // Any number of 0xff bytes may pad the space before a marker.
            if (file[at + 1] == -1) {
                at++;
            } else {
                offsets.add(at);
                at += 2 + ((file[at + 2] & 255) << 8 | (file[at + 3] & 255));
            }
        }
        return offsets.build();
    }
}
