package dev.lanelight.internal.serve;

import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.worker.PictureQuery;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.io.Content;
import org.jspecify.annotations.Nullable;

/**
 * The files of a request.
 *
 * @param model the name of the file to render
 * @param options the options that the names of a form's fields imply, such as {@code env}
 * @param query the options of the URL and of a form's text fields
 */
record UploadedFiles(
        String model,
        Map<String, byte[]> files,
        Map<String, String> options,
        PictureQuery query,
        List<String> warnings) {
    private static final int MAX_PARTS = 1000;
    private static final int MAX_NAME = 500;
    private static final Map<String, String> OPTION_OF_FIELD =
            Map.of("env", "env", "environment", "env", "material", "material", "bake", "bake");

    static boolean isForm(String contentType) {
        return contentType.toLowerCase(Locale.ROOT).startsWith("multipart/");
    }

    /** Splits a body, which is one model or a multipart form. The options in the URL win over those in the form's fields. */
    static UploadedFiles of(byte[] body, String contentType, String inUrl) {
        if (body.length == 0) {
            throw new Refusal(HttpStatus.BAD_REQUEST_400, "the request has no body; send a model, or a form with one");
        }
        if (!isForm(contentType)) {
            PictureQuery query = new PictureQuery(inUrl);
            String name = relative(Objects.requireNonNullElse(query.name, "model"));
            return new UploadedFiles(name, Map.of(name, body), Map.of(), query, List.of());
        }
        Form form = new Form();
        String boundary = MultiPart.extractBoundary(contentType.replaceFirst("(?i);\\s*boundary\\s*=", "; boundary="));
        if (boundary == null) {
            throw new Refusal(HttpStatus.BAD_REQUEST_400, "the form's Content-Type has no boundary");
        }
        MultiPart.Parser parser = new MultiPart.Parser(boundary, form);
        parser.setMaxParts(MAX_PARTS);
        parser.setPartHeadersMaxLength(8 * MAX_NAME);
        parser.parse(Content.Chunk.from(ByteBuffer.wrap(body), true));
        if (form.fault != null) {
            throw new Refusal(HttpStatus.BAD_REQUEST_400, "the form cannot be read: " + form.fault);
        }
        PictureQuery query = new PictureQuery(form.query + "&" + inUrl);
        return new UploadedFiles(
                query.name != null ? relative(query.name) : form.model(),
                form.files,
                form.options,
                query,
                form.warnings);
    }

    /**
     * Browsers and archivers may send a whole path as a file name. A path keeps its folders only if it stays inside the
     * upload.
     */
    private static String relative(String given) {
        String name = given.replace('\\', '/');
        String kept = name.matches("(?s)(/|[A-Za-z]:|(.*/)?\\.{0,2}/).*") ? Upload.lastPart(name) : name;
        return kept.length() > MAX_NAME || kept.matches("(?s)(.*/)?\\.{0,2}")
                ? "model"
                : kept.replaceAll("\\p{Cc}", "?");
    }

    byte @Nullable [] file(String path) {
        return Upload.closest(path, files.keySet()).map(files::get).orElse(null);
    }

    private static final class Form extends MultiPart.AbstractPartsListener {
        final Map<String, byte[]> files = new LinkedHashMap<>();
        final Map<String, String> options = new LinkedHashMap<>();
        final StringJoiner query = new StringJoiner("&");
        final List<String> warnings = new ArrayList<>();
        /** The pieces of the present part, which lie in the body. */
        private final List<ByteBuffer> pieces = new ArrayList<>();

        private @Nullable String model;

        /** The reason why the form cannot be read. It is cleared when the closing boundary is reached. */
        @Nullable
        String fault = "it is cut short";

        @Override
        public void onPartContent(Content.Chunk chunk) {
            pieces.add(chunk.getByteBuffer().slice());
        }

        @Override
        public void onPart(@Nullable String field, @Nullable String fileName, HttpFields headers) {
            String key = String.valueOf(field);
            ByteBuffer content = ByteBuffer.allocate(
                    pieces.stream().mapToInt(ByteBuffer::remaining).sum());
            pieces.forEach(content::put);
            pieces.clear();
            // A browser sends an empty part for an input that was left blank.
            if (content.capacity() == 0) {
                return;
            }
            boolean isText = fileName == null && content.capacity() <= MAX_NAME;
            if (isText
                    && (PictureQuery.OPTIONS.containsKey(key) || key.matches("format|name"))
                    && !key.matches("material|bake")) {
                query.add(key + "="
                        + URLEncoder.encode(
                                new String(content.array(), StandardCharsets.UTF_8).strip(), StandardCharsets.UTF_8));
            } else if (isText
                    && key.matches("[\\w-]+")
                    && !key.matches("model|files?")
                    && !OPTION_OF_FIELD.containsKey(key)) {
                warnings.add("the form's field '" + key + "' is no option, and is ignored"
                        + Names.suggestion(key, PictureQuery.OPTIONS.keySet()));
            } else {
                addFile(key, relative(fileName == null || fileName.isEmpty() ? key : fileName), content.array());
            }
        }

        /** A script that sends bytes names every file "blob", so a name that is taken gets a folder of its own. */
        private void addFile(String key, String given, byte[] content) {
            String name = files.containsKey(given) ? files.size() + "/" + given : given;
            boolean hasRole = (key.equals("model") && model == null) || OPTION_OF_FIELD.containsKey(key);
            if (!hasRole && files.containsKey(given) && !Arrays.equals(files.get(given), content)) {
                warnings.add("the form has several files named '" + given
                        + "', and a reference to that name finds the first");
            }
            files.put(name, content);
            if (hasRole && key.equals("model")) {
                model = name;
            } else if (hasRole) {
                options.put(OPTION_OF_FIELD.get(key), name);
            }
        }

        @Override
        public void onComplete() {
            fault = null;
        }

        @Override
        public void onFailure(Throwable failure) {
            fault = String.valueOf(failure.getMessage());
        }

        /** Returns the file of the field {@code model}, or else a scene file, or else the likeliest model. */
        String model() {
            if (model != null) {
                return model;
            }
            List<String> candidates = files.keySet().stream()
                    .filter(name -> !options.containsValue(name))
                    .toList();
            return candidates.stream()
                    .filter(name -> candidates.size() == 1 || kindOf(name).isPresent())
                    .min(Comparator.comparing((String name) -> kindOf(name)
                            .map(kind -> kind == FileKind.SCENE ? -1 : kind.ordinal())
                            .orElse(0)))
                    .orElseThrow(() -> new Refusal(
                            HttpStatus.BAD_REQUEST_400, "the form has no model; send one in the field 'model'"));
        }

        private static Optional<FileKind> kindOf(String name) {
            return FileKind.byName(Path.of(name.replaceAll("[^\\w.]", "_")));
        }
    }
}
