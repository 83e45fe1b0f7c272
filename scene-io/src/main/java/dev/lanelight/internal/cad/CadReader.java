package dev.lanelight.internal.cad;

import dev.lanelight.LanelightException;
import dev.lanelight.LengthUnit;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.ScratchFolder;
import dev.lanelight.internal.gltf.Document;
import dev.lanelight.internal.gltf.GltfReader;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.process.ImportLimits;
import dev.lanelight.internal.process.Programs;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.support.SystemFault;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;

/** Reads STEP and IGES files. Open CASCADE's command interpreter turns their exact surfaces into a GLB, within the limits of an import. */
public final class CadReader {
    private static final String MODEL = "model.glb";
    private static final String LOG = "log.txt";
    /** The script prints this word when Open CASCADE's modules have loaded. */
    private static final String LOADED = "lanelight-loaded";
    /** A slash that is no part of a comment, or a backslash that is no part of an escaped letter. */
    private static final Pattern PATH_SEPARATOR = Pattern.compile(
            "(\\\\X2\\\\(?:(?!00[0-7])[0-9A-F]{4})++\\\\X0\\\\|\\\\X\\\\[A-F][0-9A-F]|/\\*|\\*/(?!\\.))|[/\\\\]");

    private static final Pattern OTHER_FILES =
            Pattern.compile("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT|PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS");

    private CadReader() {}

    /** Returns a model in metres. Neither format says which axis is up, so it is Z, as in most CAD programs, unless {@code keepsAxes} is set. */
    public static SceneContent read(Path file, FileKind kind, boolean keepsAxes, LoadContext loading) {
        Path program = Programs.find("occt-draw")
                .or(() -> Programs.find("DRAWEXE"))
                .orElseThrow(() -> notInstalled(file, kind));
        byte[] bytes = InputFiles.read(file);
        if (kind == FileKind.STEP) {
            String text = new String(bytes, StandardCharsets.ISO_8859_1);
            if (OTHER_FILES.matcher(text).find()) {
                loading.warn(file + ": the parts that it keeps in other files are not drawn");
            }
            // Open CASCADE opens whatever file an assembly names. Without separators, no name leads out of the empty
            // scratch folder.
            bytes = PATH_SEPARATOR
                    .matcher(text)
                    .replaceAll(found -> found.group(1) == null ? "_" : "$1")
                    .getBytes(StandardCharsets.ISO_8859_1);
        }
        Document document = new Document(file, convert(program, bytes, file, kind), true, loading.files, loading::warn);
        SceneContent content = GltfReader.read(document, loading);
        if (content.objects.isEmpty()) {
            throw noSurfaces(file, kind);
        }
        Map<MaterialData, MaterialData> materials = new HashMap<>();
        content.objects.replaceAll(
                object -> object.with(materials.computeIfAbsent(object.material(), CadReader::painted)));
        loading.unitOfModel = LengthUnit.MM;
        return keepsAxes ? content : content.upright(UpAxis.Z);
    }

    /** These formats give a surface only a colour, where the GLB would make it a rough metal. */
    private static MaterialData painted(MaterialData converted) {
        MaterialData.Builder material = MeshObjects.plainMaterial(false);
        if (!converted.name.equals(material.name)) {
            material.name = converted.name;
            material.baseColor = converted.baseColor();
            material.translucency = converted.translucency;
        }
        return material.build();
    }

    /** No triangle strays from its surface by more than a 2,000th of the model's diagonal, or turns from the next by more than 12 degrees. */
    private static String script(FileKind kind) {
        return String.format(
                Locale.ROOT,
                """
    pload MODELING XDE OCAF
    puts %s
    cpulimit %d
    %s document model
    XGetOneShape whole document
    bounding whole -save x0 y0 z0 x1 y1 z1
    incmesh whole [dval sqrt((x1-x0)*(x1-x0)+(y1-y0)*(y1-y0)+(z1-z0)*(z1-z0))/2000] -a 12
    WriteGltf document %s -mergeFaces -systemCoordSys Yup -nodeNameFormat prodOrInst
    """,
                LOADED,
                ImportLimits.seconds() + 1,
                kind == FileKind.STEP ? "ReadStep" : "ReadIges",
                MODEL);
    }

    private static byte[] convert(Path program, byte[] bytes, Path file, FileKind kind) {
        try (ScratchFolder folder = new ScratchFolder()) {
            folder.write("model", bytes);
            folder.write("convert.tcl", script(kind).getBytes(StandardCharsets.US_ASCII));
            run(
                    new ProcessBuilder(program.toString(), "-b", "-f", "convert.tcl")
                            .directory(folder.path.toFile())
                            .redirectErrorStream(true)
                            .redirectOutput(folder.path.resolve(LOG).toFile()),
                    file,
                    kind);
            if (Files.exists(folder.path.resolve(MODEL))) {
                return InputFiles.read(folder.path.resolve(MODEL));
            }
            if (folder.isFull()) {
                throw new SystemFault("the temporary folder " + folder.path.getParent() + " is full");
            }
            throw InputFiles.readText(folder.path.resolve(LOG)).contains(LOADED)
                    ? noSurfaces(file, kind)
                    : notInstalled(file, kind);
        }
    }

    private static void run(ProcessBuilder command, Path file, FileKind kind) {
        try {
            Process process = command.start();
            try {
                process.getOutputStream().close();
                int exitCode = ImportLimits.await(process, process.onExit()).exitValue();
                if (exitCode > 128) {
                    throw ImportLimits.failure(exitCode);
                }
            } finally {
                process.destroyForcibly().onExit().join();
            }
        } catch (IOException | ExecutionException e) {
            throw new SystemFault("Open CASCADE cannot start: " + e.getMessage(), e);
        } catch (LanelightException e) {
            throw new LanelightException(file + ": cannot read this " + kind.title + " file: " + e.getMessage(), e);
        }
    }

    private static LanelightException noSurfaces(Path file, FileKind kind) {
        return new LanelightException(file + ": Open CASCADE finds no surface in this " + kind.title
                + " file; it may be damaged, or hold only curves");
    }

    private static LanelightException notInstalled(Path file, FileKind kind) {
        return new LanelightException(
                file + ": " + kind.title
                        + " files are read with Open CASCADE, which is not installed here; on Debian or Ubuntu, run: apt install occt-draw libocct-draw-dev");
    }
}
