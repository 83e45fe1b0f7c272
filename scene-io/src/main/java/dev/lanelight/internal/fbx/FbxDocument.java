package dev.lanelight.internal.fbx;

import dev.lanelight.LanelightException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An FBX file as a graph of objects. */
final class FbxDocument {
    private static final int OLDEST_VERSION = 7000;

    final FbxObject root = new FbxObject(FbxRecord.ABSENT, Map.of());
    final FbxObject settings;
    final List<FbxObject> objects = new ArrayList<>();
    final int version;
    final boolean isFromBlender;

    FbxDocument(byte[] bytes) {
        FbxRecord file;
        if (new String(bytes, 0, Math.min(bytes.length, 32), StandardCharsets.ISO_8859_1)
                .startsWith(BinaryParser.SIGNATURE)) {
            BinaryParser parser = new BinaryParser(bytes);
            version = checked(parser.version);
            file = parser.parse();
        } else {
            Matcher stated = Pattern.compile("FBXVersion:\\s*(\\d{4})")
                    .matcher(new String(bytes, 0, Math.min(bytes.length, 1 << 16), StandardCharsets.ISO_8859_1));
            version = checked(stated.find() ? Integer.parseInt(stated.group(1)) : OLDEST_VERSION);
            file = new TextParser(bytes).parse();
        }
        isFromBlender = file.get("FBXHeaderExtension").get("Creator").text(0).contains("Blender");
        settings = new FbxObject(file.get("GlobalSettings"), Map.of());
        connect(file.get("Connections"), readObjects(file));
    }

    private static int checked(int version) {
        if (version < OLDEST_VERSION) {
            throw new LanelightException("this is FBX " + version / 1000 + "." + version / 100 % 10
                    + ", and only FBX 7 is read; export it as FBX 2011 or later");
        }
        return version;
    }

    private Map<Long, FbxObject> readObjects(FbxRecord file) {
        Map<String, Map<String, FbxRecord>> templates = new HashMap<>();
        for (FbxRecord type : file.get("Definitions").all("ObjectType")) {
            type.all("PropertyTemplate")
                    .forEach(template -> templates.put(
                            type.text(0) + " " + template.text(0).replaceFirst("^K?Fbx", ""),
                            FbxObject.propertiesOf(template)));
        }
        Map<Long, FbxObject> byId = new HashMap<>();
        for (FbxRecord record : file.get("Objects").children()) {
            objects.add(
                    new FbxObject(record, templates.getOrDefault(record.name() + " " + templateOf(record), Map.of())));
            byId.put(record.id(0), objects.getLast());
        }
        byId.put(0L, root);
        return byId;
    }

    private static String templateOf(FbxRecord object) {
        return switch (object.name()) {
            case "Model" -> "Node";
            case "Texture" -> "FileTexture";
            case "Material" ->
                switch (object.get("ShadingModel").text(0).toLowerCase(Locale.ROOT)) {
                    case "phong" -> "SurfacePhong";
                    case "lambert" -> "SurfaceLambert";
                    default -> "SurfaceMaterial";
                };
            default -> object.text(2);
        };
    }

    private static void connect(FbxRecord connections, Map<Long, FbxObject> byId) {
        for (FbxRecord connection : connections.children()) {
            FbxObject from = byId.get(connection.id(1));
            FbxObject to = byId.get(connection.id(2));
            if (from != null && to != null && connection.text(0).matches("O[OP]")) {
                to.inputs.add(new FbxObject.Link(from, connection.text(3)));
                from.outputs.add(new FbxObject.Link(to, connection.text(3)));
            }
        }
    }

    List<FbxObject> all(String kind) {
        return objects.stream().filter(object -> object.is(kind)).toList();
    }
}
