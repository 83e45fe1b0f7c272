package dev.lanelight.internal.bakefile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.bake.BakedSurface;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/**
 * A bake that was read from a file, with the fingerprint of the scene that it was made from. The file is memory-mapped,
 * and a page is read and checked only when a frame needs it. {@code origin} is null for version 1.
 */
public record BakeFile(
        Bake bake, long[] fingerprint, @Nullable Origin origin) {
    /** What version 2 adds, so that the bake outlives a correction of a reader: its sources, and the geometry of each of its places. */
    public record Origin(BakeSources sources, List<BakedSurface> surfaces) {}

    static final byte[] MAGIC = "LANEBAKE".getBytes(StandardCharsets.US_ASCII);
    static final int VERSION = 2;

    private static final int HEAD_START = 16;
    private static final int PAGE_BYTES = 4 * Bake.PAGE_WORDS;

    static int checksum(ByteBuffer bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes.duplicate());
        return (int) crc.getValue();
    }

    public static BakeFile read(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new LanelightException(file + ": not a regular file");
        }
        try {
            MemorySegment all = contents(file);
            if (all.byteSize() < HEAD_START
                    || all.asSlice(0, MAGIC.length).mismatch(MemorySegment.ofArray(MAGIC)) >= 0) {
                throw new LanelightException(file + ": not a bake");
            }
            ByteBuffer start = all.asSlice(MAGIC.length, 8).asByteBuffer();
            int version = start.getInt();
            if (version < 1 || version > VERSION) {
                throw new LanelightException(
                        file + ": a bake of version " + version + ", and this release reads up to version " + VERSION);
            }
            int length = start.getInt();
            return readHead(
                    checked(all, HEAD_START, length, file), version, all.asSlice(HEAD_START + length + 4L), file);
        } catch (IOException e) {
            throw new LanelightException(file + ": " + InputFiles.reason(e), e);
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw damaged(file, "it ends too soon");
        }
    }

    /** Maps the file into memory. Only the default file system can do that, so a file in a zip archive is read whole. */
    private static MemorySegment contents(Path file) throws IOException {
        if (!file.getFileSystem().equals(FileSystems.getDefault())) {
            return MemorySegment.ofArray(InputFiles.read(file));
        }
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), Arena.ofAuto());
        }
    }

    private static LanelightException damaged(Path file, String how) {
        return new LanelightException(file + ": the bake is damaged: " + how + "; bake the scene again");
    }

    private static ByteBuffer checked(MemorySegment all, long start, int length, Path file) {
        ByteBuffer bytes = all.asSlice(start, length).asByteBuffer();
        if (all.asSlice(start + length, 4).asByteBuffer().getInt() != checksum(bytes)) {
            throw damaged(file, "a checksum is wrong");
        }
        return bytes;
    }

    private static BakeFile readHead(ByteBuffer in, int version, MemorySegment pages, Path file) {
        long[] fingerprint =
                LongStream.generate(in::getLong).limit(Fingerprint.PARTS.size()).toArray();
        List<Bake.Layout> layouts = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            int width = in.getInt();
            int height = in.getInt();
            layouts.add(new Bake.Layout(width, height, readFloats(in)));
        }
        int[] places = readList(in);
        Bake bake = new Bake(
                layouts,
                IntStream.range(0, places.length / 3)
                        .mapToObj(i -> new Bake.Place(places[3 * i], places[3 * i + 1], places[3 * i + 2]))
                        .toList(),
                readList(in),
                in.getDouble(),
                readPages(in, pages, file),
                new Bake.Probes(
                        new Vector3d(in.getDouble(), in.getDouble(), in.getDouble()),
                        in.getDouble(),
                        readList(in),
                        readList(in),
                        readList(in)));
        return new BakeFile(
                bake, fingerprint, version == 1 ? null : new Origin(readSources(in), readSurfaces(in, bake, file)));
    }

    private static BakeSources readSources(ByteBuffer in) {
        long description = in.getLong();
        SortedMap<String, Long> files = new TreeMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            files.put(StandardCharsets.UTF_8.decode(readItems(in, 1)).toString(), in.getLong());
        }
        return new BakeSources(description, files);
    }

    private static List<BakedSurface> readSurfaces(ByteBuffer in, Bake bake, Path file) {
        List<MeshData> meshes = new ArrayList<>();
        for (Bake.Layout layout : bake.layouts()) {
            float[][] positions = {readFloats(in), readFloats(in), readFloats(in)};
            int[] indices = readList(in);
            int vertices = Math.min(positions[0].length, Math.min(positions[1].length, positions[2].length));
            if (2 * indices.length != layout.corners().length
                    || IntStream.of(indices).anyMatch(index -> index < 0 || index >= vertices)) {
                throw damaged(file, "a mesh does not fit its lightmap coordinates");
            }
            meshes.add(new MeshData(Map.of(MeshData.POSITION, positions), indices));
        }
        List<BakedSurface> surfaces = new ArrayList<>();
        for (Bake.Place place : bake.places()) {
            surfaces.add(new BakedSurface(
                    meshes.get(place.layout()),
                    new Matrix4d()
                            .set(DoubleStream.generate(in::getDouble).limit(16).toArray())));
        }
        return surfaces;
    }

    private static Bake.Pages readPages(ByteBuffer in, MemorySegment pages, Path file) {
        int across = in.getInt();
        List<Bounds> bounds = new ArrayList<>();
        List<Long> starts = new ArrayList<>();
        long end = 0;
        for (int left = in.getInt(); left > 0; left--) {
            bounds.add(new Bounds(
                    in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble()));
            starts.add(end);
            end += bounds.getLast().isEmpty() ? 0 : PAGE_BYTES + 4;
        }
        if (end != pages.byteSize()) {
            throw damaged(file, "its pages take " + pages.byteSize() + " bytes in place of " + end);
        }
        return new Bake.Pages(across, bounds, page -> {
            int[] words = new int[Bake.PAGE_WORDS];
            checked(pages, starts.get(page), PAGE_BYTES, file).asIntBuffer().get(words);
            return words;
        });
    }

    /** Reads a count, and returns the bytes of that many items of a given size. */
    private static ByteBuffer readItems(ByteBuffer in, int size) {
        int length = size * Objects.checkIndex(in.getInt(), in.remaining() / size + 1);
        ByteBuffer items = in.slice(in.position(), length);
        in.position(in.position() + length);
        return items;
    }

    private static int[] readList(ByteBuffer in) {
        IntBuffer items = readItems(in, 4).asIntBuffer();
        int[] words = new int[items.remaining()];
        items.get(words);
        return words;
    }

    private static float[] readFloats(ByteBuffer in) {
        FloatBuffer items = readItems(in, 4).asFloatBuffer();
        float[] values = new float[items.remaining()];
        items.get(values);
        return values;
    }
}
