package dev.lanelight.internal.threemf;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** What PrusaSlicer, Bambu Studio, OrcaSlicer and their relatives add to a 3MF file: which parts are printed, and in which filament. */
final class SlicerProject {
    private static final Pattern PRUSA_COLORS = Pattern.compile("(?m)^; (extruder|filament)_colour = (.*)$");

    /** A run of an object's triangles that the slicer treats alike. Filaments count from 1. */
    record Volume(int firstTriangle, int lastTriangle, boolean isPrinted, int filament) {}

    private final Consumer<String> warn;
    private final Map<Integer, Integer> colors = new HashMap<>();
    private final Map<Integer, Integer> filamentOfObject = new HashMap<>();
    /** Prusa's family divides one mesh into volumes, and Bambu's makes each a component. Both are listed under their object. */
    private final Map<Integer, List<Volume>> runs = new HashMap<>();

    private final Map<List<Integer>, Volume> components = new HashMap<>();

    SlicerProject(Function<String, Optional<Path>> find, Consumer<String> warn) {
        this.warn = warn;
        try {
            find.apply("/Metadata/Slic3r_PE_model.config")
                    .or(() -> find.apply("/Metadata/model_settings.config"))
                    .ifPresent(file -> XmlCursor.read(file, xml -> xml.forEach("object", () -> readObject(xml))));
            find.apply("/Metadata/Slic3r_PE.config").ifPresent(this::readPrusaColors);
            find.apply("/Metadata/project_settings.config").ifPresent(this::readBambuColors);
        } catch (LanelightException e) {
            warn.accept("the slicer's settings cannot be read, so colours may be missing and modifiers may show: "
                    + e.getMessage());
        }
    }

    private void readObject(XmlCursor xml) {
        int object = xml.index("id");
        xml.forEachChild(name -> {
            if (name.equals("metadata") && xml.text("key", "").equals("extruder")) {
                filamentOfObject.put(object, xml.index("value"));
            } else if (name.equals("volume")) {
                runs.computeIfAbsent(object, _ -> new ArrayList<>()).add(volume(xml));
            } else if (name.equals("part")) {
                components.put(List.of(object, xml.index("id")), volume(xml));
            }
        });
    }

    private Volume volume(XmlCursor xml) {
        int first = xml.index("firstid", 0);
        int last = xml.index("lastid", Integer.MAX_VALUE);
        Map<String, String> keys = new HashMap<>(Map.of("volume_type", xml.text("subtype", "ModelPart")));
        xml.forEach("metadata", () -> keys.put(xml.text("key", ""), xml.text("value", "")));
        String type = keys.getOrDefault("volume_type", "");
        String filament = keys.getOrDefault("extruder", "");
        if (type.matches("(?i)negative.*")) {
            warn.accept("its negative parts are not cut out of the others");
        }
        return new Volume(
                first,
                last,
                type.matches("ModelPart|normal_part") && !"1".equals(keys.get("modifier")),
                filament.matches("\\d{1,4}") ? Integer.parseInt(filament) : 0);
    }

    /** The colour of an extruder, where one is set, stands in for that of its filament. */
    private void readPrusaColors(Path file) {
        PRUSA_COLORS
                .matcher(InputFiles.readText(file))
                .results()
                .sorted(Comparator.comparing(line -> line.group(1).equals("extruder")))
                .forEach(line ->
                        putColors(List.of(line.group(2).replace("\"", "").split(";", -1))));
    }

    private void readBambuColors(Path file) {
        byte[] bytes = InputFiles.read(file);
        putColors(
                JsonReader.readWithRepeatedKeys(file, bytes, 0, bytes.length).get("filament_colour").elements().stream()
                        .map(Json::string)
                        .toList());
    }

    private void putColors(List<String> texts) {
        for (int i = 0; i < texts.size(); i++) {
            int filament = i + 1;
            XmlCursor.parseColor(texts.get(i)).ifPresent(color -> colors.put(filament, color | 0xff000000));
        }
    }

    /** Returns the volumes of the mesh {@code leaf}, as it is used in the item {@code object}. No two of them overlap. */
    List<Volume> volumes(int object, int leaf, boolean leafIsInMainPart) {
        Volume component = components.get(List.of(object, leaf));
        List<Volume> stated = component != null
                ? List.of(component)
                : runs.getOrDefault(leafIsInMainPart ? leaf : -1, List.of(new Volume(0, Integer.MAX_VALUE, true, 0)));
        int usual = Math.max(filamentOfObject.getOrDefault(object, filamentOfObject.getOrDefault(leaf, 1)), 1);
        List<Volume> volumes = new ArrayList<>();
        for (Volume volume : stated.stream()
                .sorted(Comparator.comparingInt(Volume::firstTriangle))
                .toList()) {
            if (volumes.isEmpty() || volumes.getLast().lastTriangle < volume.firstTriangle) {
                volumes.add(new Volume(
                        volume.firstTriangle,
                        volume.lastTriangle,
                        volume.isPrinted,
                        volume.filament > 0 ? volume.filament : usual));
            }
        }
        return volumes;
    }

    /** Returns a filament's colour, or nothing if the file states none. */
    Optional<Integer> color(int filament) {
        if (filament > 1 && !colors.containsKey(filament)) {
            warn.accept("it uses filament " + filament + " but states no colour for it");
        }
        return Optional.ofNullable(colors.get(filament));
    }
}
