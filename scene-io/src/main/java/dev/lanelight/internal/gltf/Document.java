package dev.lanelight.internal.gltf;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A glTF or GLB file: its JSON, and the buffers and images that the JSON refers to. */
public final class Document {
    private static final int MAGIC = 0x46546c67;
    private static final int JSON_CHUNK = 0x4e4f534a;
    private static final int BINARY_CHUNK = 0x004e4942;
    private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:|[/\\\\]");
    private static final Pattern ESCAPES = Pattern.compile("(%[0-9a-fA-F]{2})+");

    public final Json root;
    private final InputFiles files;
    final boolean convertedFromOther;
    private final Consumer<String> warn;
    private final Map<Json, ByteBuffer> buffers = new HashMap<>();
    private final Map<Json, ByteBuffer> decoded = new HashMap<>();
    private @Nullable ByteBuffer binaryChunk;

    /**
     * @param convertedFromOther whether the bytes were converted from a format in which exporters write their own machine's
     *     paths. An image is then looked for as those of an OBJ file are
     */
    public Document(Path file, byte[] bytes, boolean convertedFromOther, InputFiles files, Consumer<String> warn) {
        this.convertedFromOther = convertedFromOther;
        this.files = files;
        this.warn = warn;
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length < 4 || data.getInt(0) != MAGIC) {
            root = JsonReader.readWithRepeatedKeys(file, bytes, 0, bytes.length);
            return;
        }
        if (bytes.length < 20 || Integer.compareUnsigned(data.getInt(8), bytes.length) > 0) {
            throw new LanelightException(file + ": the file is cut short, at " + bytes.length + " bytes");
        }
        if (data.getInt(4) != 2) {
            throw new LanelightException(
                    file + ": this is glTF version " + data.getInt(4) + ", and only version 2 is supported");
        }
        ByteBuffer json = chunk(file, data, 12, JSON_CHUNK);
        if (json == null) {
            throw new LanelightException(file + ": the first GLB chunk is not JSON");
        }
        binaryChunk = chunk(file, data, 20 + json.limit(), BINARY_CHUNK);
        int length = json.limit();
        // Some exporters pad the JSON chunk with zeros, although the specification asks for spaces.
        while (length > 0 && json.get(length - 1) == 0) {
            length--;
        }
        root = JsonReader.readWithRepeatedKeys(file, bytes, 20, length);
    }

    private static @Nullable ByteBuffer chunk(Path file, ByteBuffer data, int start, int type) {
        if (start > data.limit() - 8 || data.getInt(start + 4) != type) {
            return null;
        }
        if (Integer.compareUnsigned(data.getInt(start), data.limit() - start - 8) > 0) {
            throw new LanelightException(file + ": the GLB chunk at byte " + start + " runs past the end of the file");
        }
        return data.slice(start + 8, data.getInt(start));
    }

    /** Returns the element of a top-level array, such as {@code meshes}, that an index refers to. */
    Json get(String array, Json index) {
        return index.in(root.get(array));
    }

    synchronized ByteBuffer bytes(Json view) {
        for (String name : List.of("EXT_meshopt_compression", "KHR_meshopt_compression")) {
            Json extension = view.get("extensions").get(name);
            if (extension.isPresent()) {
                return decoded.computeIfAbsent(view, key -> Meshopt.decode(extension, slice(extension)))
                        .duplicate()
                        .order(ByteOrder.LITTLE_ENDIAN);
            }
        }
        return slice(view);
    }

    private ByteBuffer slice(Json view) {
        ByteBuffer buffer = buffers.computeIfAbsent(get("buffers", view.get("buffer")), this::load);
        int offset = view.get("byteOffset").integer(0, 0, Integer.MAX_VALUE);
        int length = view.get("byteLength").integer(0, Integer.MAX_VALUE);
        if (length > buffer.limit() - offset) {
            throw view.error("it ends at byte " + ((long) offset + length) + " of a buffer that has " + buffer.limit());
        }
        return buffer.slice(offset, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /**
     * Returns a function that reads an image's bytes. If the image's file is missing, it warns and returns nothing. A file
     * whose name is only slightly wrong is used, with a warning.
     */
    Optional<Supplier<byte[]>> image(Json image) {
        Json uri = image.get("uri");
        if (!uri.isPresent() || uri.string().startsWith("data:")) {
            return Optional.of(() -> uri.isPresent() ? decodeData(uri) : copy(image.get("bufferView")));
        }
        Optional<Path> file = convertedFromOther
                ? findLoosely(uri.string()).or(() -> findLoosely(unescape(uri.string())))
                : find(uri);
        if (file.isEmpty()) {
            warn.accept((convertedFromOther ? root.file() + ": " : uri.describe("")) + "there is no file '"
                    + uri.string() + "', so the texture is left out");
        }
        return file.map(found -> () -> uri.explain(() -> InputFiles.read(found)));
    }

    /** Finds the file that a URI names. Of an absolute path or an address, only the file's name is looked for, near the model. */
    private Optional<Path> find(Json uri) {
        String path = unescape(uri.string());
        boolean relative = !SCHEME.matcher(uri.string()).lookingAt();
        Optional<Path> exact = relative
                ? Optional.of(uri.explain(() -> files.resolve(root.file(), path)))
                        .filter(Files::exists)
                : Optional.empty();
        if (exact.isPresent()) {
            return exact;
        }
        Optional<Path> similar = findLoosely(relative ? path : path.replaceFirst("(?s).*[/\\\\]", ""));
        similar.ifPresent(
                file -> warn.accept(uri.describe("there is no file '" + uri.string() + "', so " + file + " is used")));
        return similar;
    }

    private Optional<Path> findLoosely(String name) {
        try {
            return Optional.of(files.resolveLoosely(root.file(), name)).filter(Files::isRegularFile);
        } catch (LanelightException missingOrOutsideTheRoot) {
            return Optional.empty();
        }
    }

    byte[] copy(Json viewIndex) {
        ByteBuffer view = bytes(get("bufferViews", viewIndex));
        byte[] bytes = new byte[view.limit()];
        view.get(bytes);
        return bytes;
    }

    private ByteBuffer load(Json buffer) {
        if (buffer.has("uri")) {
            return ByteBuffer.wrap(fetch(buffer.get("uri")));
        }
        if (binaryChunk == null) {
            throw buffer.error("it has no uri, and the file has no binary chunk");
        }
        return binaryChunk;
    }

    private byte[] fetch(Json uri) {
        String text = uri.string();
        if (text.startsWith("data:")) {
            return decodeData(uri);
        }
        if (SCHEME.matcher(text).lookingAt()) {
            throw uri.expected("a relative path or a data: URI");
        }
        Path file = find(uri).orElseGet(() -> files.resolve(root.file(), unescape(text)));
        return uri.explain(() -> InputFiles.read(file));
    }

    private static String unescape(String uri) {
        return ESCAPES.matcher(uri)
                .replaceAll(run -> Matcher.quoteReplacement(
                        new String(HexFormat.of().withPrefix("%").parseHex(run.group()), StandardCharsets.UTF_8)));
    }

    private static byte[] decodeData(Json uri) {
        int marker = uri.string().indexOf(";base64,");
        if (marker < 0) {
            throw uri.error("a data: URI must be base64");
        }
        try {
            return Base64.getDecoder().decode(uri.string().substring(marker + 8));
        } catch (IllegalArgumentException e) {
            throw uri.error("the base64 is damaged: " + e.getMessage());
        }
    }
}
