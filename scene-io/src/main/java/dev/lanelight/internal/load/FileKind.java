package dev.lanelight.internal.load;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.FileVersion;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.ZipArchive;
import dev.lanelight.internal.json.JsonReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of file that hold a model or a scene. A file is known by its content, and by its name only if that says nothing. */
public enum FileKind {
    // Where an archive holds several models, the one of the earliest kind is taken.
    GLTF("glTF", "glb", "gltf", "vrm"),
    FBX("FBX", "fbx"),
    COLLADA("COLLADA", "dae"),
    OBJ("OBJ", "obj"),
    THREE_MF("3MF", "3mf"),
    USD("USD", "usdz", "usda", "usdc", "usd"),
    THREE_DS("3DS", "3ds"),
    PLY("PLY", "ply"),
    STL("STL", "stl"),
    OFF("OFF", "off"),
    STEP("STEP", "step", "stp"),
    IGES("IGES", "iges", "igs"),
    ZIP("zip", "zip"),
    SCENE("scene", "json");

    private static final int SNIFFED_BYTES = 1 << 16;
    private static final int STL_HEADER = 84;
    private static final int STL_FACET = 50;
    private static final Pattern OFF_START =
            Pattern.compile("(\\s*+#[^\\n]*+\\n){0,100}+\\s*+(ST)?C?N?4?n?OFF[\\s\\d]");
    private static final Pattern IGES_START = Pattern.compile("[^\\r\\n]{72}S[ 0]{6}1");
    private static final Pattern OBJ_VERTEX = Pattern.compile("(?m)^[ \\t]*v[ \\t]+[-+.\\d]");
    private static final Pattern STL_START = Pattern.compile("(?is)\\s*solid.*facet");
    private static final Pattern JSON_START = Pattern.compile("\\s*(\\{|//|/\\*)");

    public final String title;

    @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list.
    public final List<String> extensions;

    FileKind(String title, String... extensions) {
        this.title = title;
        this.extensions = List.of(extensions);
    }

    /** Returns whether the format leaves open what its numbers mean. */
    public boolean lacksUnits() {
        return this == STL || this == OBJ || this == PLY || this == OFF || this == THREE_DS;
    }

    public static Optional<FileKind> byName(Path file) {
        String extension = InputFiles.extension(file);
        return Stream.of(values())
                .filter(kind -> kind.extensions.contains(extension))
                .findFirst();
    }

    /** Returns a file's kind, or throws if it has none. */
    public static FileKind of(Path file) {
        return detect(file)
                .orElseThrow(
                        () -> new LanelightException(
                                file
                                        + ": not a kind of file that can be read; models are glTF, OBJ, STL, PLY, FBX, COLLADA, 3MF, 3DS, OFF, STEP or IGES, alone or in a zip archive, and scenes are JSON"));
    }

    public static Optional<FileKind> detect(Path file) {
        byte[] start = InputFiles.readStart(file, SNIFFED_BYTES);
        String text = InputFiles.decode(start);
        if (text.startsWith("version https://git-lfs")) {
            throw new LanelightException(
                    file + ": this is a Git LFS pointer and not the file itself; run 'git lfs pull'");
        }
        long size = FileVersion.of(file).size();
        Optional<FileKind> named = byName(file);
        // The 80 bytes that start a binary STL file can hold any text, so its size is tested first.
        if (isBinaryStl(start, size)) {
            return Optional.of(STL);
        }
        if (text.startsWith("PK\3\4")) {
            return Optional.of(ofArchive(file));
        }
        if (JSON_START.matcher(text).lookingAt()
                && named.filter(kind -> kind == OBJ || kind == STL).isEmpty()) {
            return Optional.of(
                    named.equals(Optional.of(GLTF)) || JsonReader.hasTopLevelKey(file, "asset") ? GLTF : SCENE);
        }
        return bySignature(start, text, size)
                .or(() -> OBJ_VERTEX.matcher(text).find() && text.indexOf(0) < 0 ? Optional.of(OBJ) : named);
    }

    private static Optional<FileKind> bySignature(byte[] start, String text, long size) {
        ByteBuffer numbers = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
        FileKind kind = null;
        if (text.startsWith("glTF")) {
            kind = GLTF;
        } else if (text.matches("(?s)ply\\s.*")) {
            kind = PLY;
        } else if (text.startsWith("Kaydara FBX Binary") || text.contains("FBXHeaderExtension:")) {
            kind = FBX;
        } else if (text.stripLeading().startsWith("<") && text.contains("<COLLADA")) {
            kind = COLLADA;
        } else if (text.startsWith("PXR-USDC") || text.startsWith("#usda")) {
            kind = USD;
        } else if (text.startsWith("MM") && start.length >= 6 && numbers.getInt(2) == size) {
            kind = THREE_DS;
        } else if (text.stripLeading().startsWith("ISO-10303-21")) {
            kind = STEP;
        } else if (IGES_START.matcher(text).lookingAt()) {
            kind = IGES;
        } else if (OFF_START.matcher(text).lookingAt()) {
            kind = OFF;
        } else if (STL_START.matcher(text).lookingAt()) {
            kind = STL;
        }
        return Optional.ofNullable(kind);
    }

    private static boolean isBinaryStl(byte[] start, long size) {
        return start.length > STL_HEADER
                && STL_HEADER
                                + STL_FACET
                                        * Integer.toUnsignedLong(ByteBuffer.wrap(start)
                                                .order(ByteOrder.LITTLE_ENDIAN)
                                                .getInt(STL_HEADER - 4))
                        == size;
    }

    /** 3MF and USDZ files are zip archives too, and are known by what they hold. */
    private static FileKind ofArchive(Path file) {
        try (ZipArchive archive = ZipArchive.open(file)) {
            // Other programs name their files so too, and an unpacked 3MF file may lie among other models.
            if ((Files.exists(archive.root().resolve("_rels/.rels"))
                            || modelsIn(archive).isEmpty())
                    && archive.files.stream()
                            .anyMatch(entry -> InputFiles.extension(entry).equals("model")
                                    && InputFiles.decode(InputFiles.readStart(entry, SNIFFED_BYTES))
                                            .contains("model"))) {
                return THREE_MF;
            }
            return modelsIn(archive).stream()
                            .findFirst()
                            .flatMap(FileKind::byName)
                            .equals(Optional.of(USD))
                    ? USD
                    : ZIP;
        }
    }

    /** Returns the models in an archive by their names, with the likeliest first. Archives inside it do not count. */
    public static List<Path> modelsIn(ZipArchive archive) {
        return archive.files.stream()
                .filter(entry -> byName(entry)
                        .filter(kind -> kind != ZIP && kind != SCENE)
                        .isPresent())
                .sorted(Comparator.comparing(Path::getNameCount)
                        .thenComparing(entry -> byName(entry).orElseThrow()))
                .toList();
    }

    /** Returns the zip archives inside another. */
    public static List<Path> archivesIn(ZipArchive archive) {
        return archive.files.stream()
                .filter(entry -> byName(entry).equals(Optional.of(ZIP)))
                .toList();
    }
}
