package dev.lanelight.internal.gltf;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.LoadContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One glTF animation: its channels for nodes, and its tracks for materials, lights and cameras. */
record Clip(List<Channel> channels, List<PointerTrack> tracks) {
    static final Clip STILL = new Clip(List.of(), List.of());

    private static final Pattern POINTER =
            Pattern.compile("/(nodes|materials|cameras|extensions/KHR_lights_punctual/lights)/(\\d{1,9})/(.+)");
    private static final String VISIBLE = "extensions/" + NodeState.VISIBILITY + "/visible";

    /** Reads an animation. A channel whose target is not understood is left out, with a warning. */
    static Clip read(
            Json animation, Document document, Accessors accessors, List<NodeState> rest, LoadContext loading) {
        Clip clip = new Clip(new ArrayList<>(), new ArrayList<>());
        for (Json channel : animation.get("channels").elements()) {
            Json target = channel.get("target");
            Json sampler = channel.get("sampler").in(animation.get("samplers"));
            Json pointer = target.get("extensions").get(PointerTrack.EXTENSION).get("pointer");
            boolean understood = target.has("node")
                    ? clip.addChannel(
                            target.get("node").indexIn(document.root.get("nodes")),
                            target.get("path").string(),
                            sampler,
                            accessors,
                            rest)
                    : clip.addPointer(pointer.string(""), sampler, document.root, accessors, rest);
            if (!understood) {
                loading.warn(target.describe("'"
                        + pointer.string(target.get("path").string("")) + "' cannot be animated, and stays as it is"));
            }
        }
        return clip;
    }

    /** Returns the time of the last key. */
    double seconds() {
        return Stream.concat(channels.stream(), tracks.stream().map(PointerTrack::keys))
                .mapToDouble(channel -> channel.times()[channel.times().length - 1])
                .max()
                .orElse(0);
    }

    private boolean addChannel(int node, String path, Json sampler, Accessors accessors, List<NodeState> rest) {
        int property = path.equals(VISIBLE) ? NodeState.VISIBLE : NodeState.PATHS.indexOf(path);
        int width = property < 0 ? 0 : rest.get(node).properties()[property].length;
        if (width > 0) {
            channels.add(Channel.read(sampler, node, property, width, accessors));
        }
        return property >= 0;
    }

    private boolean addPointer(String pointer, Json sampler, Json root, Accessors accessors, List<NodeState> rest) {
        Matcher parts = POINTER.matcher(pointer);
        if (!parts.matches()) {
            return false;
        }
        Json array = root;
        for (String key : parts.group(1).split("/", -1)) {
            array = array.get(key);
        }
        int index = Integer.parseInt(parts.group(2));
        List<String> path = List.of(parts.group(3).split("/", -1));
        // A number in the path would pick one component of a vector, which the extension does not allow for these.
        if (index >= array.elements().size() || path.getLast().matches("\\d+")) {
            return false;
        }
        if (parts.group(1).equals("nodes")) {
            return addChannel(index, parts.group(3), sampler, accessors, rest);
        }
        int width = accessors.floats(sampler.get("output"), 1, 4).length;
        tracks.add(new PointerTrack(
                array.elements().get(index),
                path,
                Channel.read(sampler, Channel.NONE, Channel.NONE, width, accessors)));
        return true;
    }
}
