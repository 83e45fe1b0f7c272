package dev.lanelight.internal.meshfile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.support.Workers;
import dev.lanelight.internal.text.Lines;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The header of a PLY file, and a cursor over the numbers of its body, whether they are text or binary. */
final class PlyFile {
    enum Type {
        CHAR(1),
        UCHAR(1),
        SHORT(2),
        USHORT(2),
        INT(4),
        UINT(4),
        FLOAT(4),
        DOUBLE(8);

        final int bytes;

        Type(int bytes) {
            this.bytes = bytes;
        }
    }

    /** A property of an element. {@code countType} is the type of a list's length, or null if the property is one number. */
    record Property(String name, @Nullable Type countType, Type type) {}

    record Element(String name, long count, List<Property> properties) {
        int indexOf(String property) {
            return properties.stream().map(Property::name).toList().indexOf(property);
        }
    }

    private static final Pattern END_OF_HEADER = Pattern.compile("end_header[ \t]*(\r?\n|\r)");
    private static final Pattern END_OF_CR_HEADER = Pattern.compile("end_header[ \t]*\r");
    private static final int MAX_HEADER = 1 << 16;
    private static final String NO_BREAK_SPACE_IN_UTF_8 = "\u00c2\u00a0";

    /** The names of the types in the order of {@link Type}, and then their other names. */
    private static final List<String> TYPE_NAMES = List.of(
            "char", "uchar", "short", "ushort", "int", "uint", "float", "double", "int8", "uint8", "int16", "uint16",
            "int32", "uint32", "float32", "float64");

    private static final Map<String, String> ALIASES = Map.of(
            "u",
            "s",
            "v",
            "t",
            "texture_u",
            "s",
            "texture_v",
            "t",
            "diffuse_red",
            "red",
            "diffuse_green",
            "green",
            "diffuse_blue",
            "blue",
            "vertex_index",
            "vertex_indices");

    final Path file;
    final List<Element> elements = new ArrayList<>();

    /** The images that {@code comment TextureFile} lines name, as MeshLab writes them. */
    final List<String> textureFiles = new ArrayList<>();

    private final InputStream in;
    private final long size;
    private Lines lines;

    /** The part of a binary body that has been read from {@link #in} but not used yet. */
    private @Nullable ByteBuffer binary;

    /** Reads the header. The body is read a piece at a time, because a scan's file can be larger than its points. */
    PlyFile(Path file, InputStream in) throws IOException {
        this.file = file;
        this.in = in;
        size = Files.size(file);
        byte[] bytes = in.readNBytes(MAX_HEADER);
        String start = new String(bytes, StandardCharsets.ISO_8859_1);
        // If lines end with CR alone, a line feed after the header is the first byte of the data.
        Matcher end = (start.matches("(?s)ply[ \t]*\r[^\n].*") ? END_OF_CR_HEADER : END_OF_HEADER).matcher(start);
        boolean ends = end.find();
        String header =
                ends ? InputFiles.decodeLegacy(Arrays.copyOf(bytes, end.end())) : InputFiles.readLegacyText(file);
        lines = new Lines(file, header);
        readHeader();
        if (ends && header.contains("format binary")) {
            binary = ByteBuffer.wrap(bytes)
                    .position(end.end())
                    .order(header.contains("format binary_big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        } else if (ends) {
            InputStream body = new SequenceInputStream(new ByteArrayInputStream(bytes, end.end(), bytes.length), in);
            lines = new Lines(
                    file,
                    new BufferedReader(new InputStreamReader(body, StandardCharsets.ISO_8859_1))
                            .lines()
                            .map(line -> line.replace(NO_BREAK_SPACE_IN_UTF_8, " "))
                            .iterator(),
                    (int) header.lines().count());
        }
    }

    /** Returns an element's count, or as many as the file has room for, so that a false count cannot ask for much memory. */
    int likelyCount(Element element) {
        int leastBytes = element.properties().stream()
                .mapToInt(property -> binary == null ? 2 : property.countType() == null ? property.type().bytes : 1)
                .sum();
        return Math.clamp(element.count(), 0, (int) (size / Math.max(leastBytes, 1)));
    }

    /** Reads more of a binary body, and returns whether it then has this many bytes. */
    private boolean refill(ByteBuffer data, int needed) {
        Workers.stopIfInterrupted(Thread.currentThread());
        data.compact();
        try {
            data.position(data.position()
                    + in.readNBytes(data.array(), data.arrayOffset() + data.position(), data.remaining()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return data.flip().remaining() >= needed;
    }

    private void readHeader() {
        if (!lines.next() || !lines.word().equals("ply")) {
            throw new LanelightException(file + ": not a PLY file");
        }
        for (String word = ""; !word.equals("end_header"); ) {
            if (!lines.next()) {
                throw lines.error("the header has no end");
            }
            word = lines.word();
            if (word.equals("element")) {
                elements.add(new Element(lines.word(), (long) lines.number(), new ArrayList<>()));
            } else if (word.equals("property") && !elements.isEmpty()) {
                String first = lines.word();
                Type countType = first.equals("list") ? type(lines.word()) : null;
                Type type = type(first.equals("list") ? lines.word() : first);
                String name = lines.word();
                elements.getLast().properties().add(new Property(ALIASES.getOrDefault(name, name), countType, type));
            } else if (word.equals("comment") && lines.hasWord() && lines.word().equalsIgnoreCase("TextureFile")) {
                textureFiles.add(lines.rest());
            } else if (!elements.isEmpty()
                    && !List.of("comment", "obj_info", "end_header").contains(word)) {
                throw lines.error("expected element, property, comment or end_header");
            }
        }
    }

    private Type type(String name) {
        if (!TYPE_NAMES.contains(name)) {
            throw lines.error("unknown type '" + name + "'");
        }
        return Type.values()[TYPE_NAMES.indexOf(name) % Type.values().length];
    }

    /** Reads the next number of the body. The element is only for the error message. */
    double number(Type type, Element element) {
        ByteBuffer data = binary;
        if (data == null
                ? !lines.hasWord() && !lines.next()
                : data.remaining() < type.bytes && !refill(data, type.bytes)) {
            throw new LanelightException(file + ": the file is cut short, among its " + element.count() + " "
                    + element.name() + " elements");
        }
        return data == null
                ? lines.number()
                : switch (type) {
                    case CHAR -> data.get();
                    case UCHAR -> data.get() & 0xff;
                    case SHORT -> data.getShort();
                    case USHORT -> data.getShort() & 0xffff;
                    case INT -> data.getInt();
                    case UINT -> (double) Integer.toUnsignedLong(data.getInt());
                    case FLOAT -> data.getFloat();
                    case DOUBLE -> data.getDouble();
                };
    }
}
