package dev.lanelight.internal.serve;

import dev.lanelight.internal.files.Upload;
import dev.lanelight.internal.load.FileKind;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
 */
record UploadedFiles(String model, Map<String, byte[]> files, Map<String, String> options) {
    private static final int MAX_PARTS = 1000;
    private static final int MAX_NAME = 500;
    private static final Map<String, String> OPTION_OF_FIELD =
            Map.of("env", "env", "environment", "env", "material", "material", "bake", "bake");

    /** Splits a body, which is one model or a multipart form. {@code wanted} is the query's name for the model, if it has one. */
    static UploadedFiles of(byte[] body, @Nullable String contentType, @Nullable String wanted) {
        if (body.length == 0) {
            throw new Refusal(HttpStatus.BAD_REQUEST_400, "the request has no body; send a model, or a form with one");
        }
        if (contentType == null || !contentType.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            String name = relative(Objects.requireNonNullElse(wanted, "model"));
            return new UploadedFiles(name, Map.of(name, body), Map.of());
        }
        Form form = new Form();
        String boundary = MultiPart.extractBoundary(contentType);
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
        return new UploadedFiles(wanted != null ? relative(wanted) : form.model(), form.files, form.options);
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
        private final ByteArrayOutputStream content = new ByteArrayOutputStream();
        private @Nullable String model;

        /** The reason why the form cannot be read. It is cleared when the closing boundary is reached. */
        @Nullable
        String fault = "it is cut short";

        @Override
        public void onPartContent(Content.Chunk chunk) {
            byte[] bytes = new byte[chunk.remaining()];
            chunk.getByteBuffer().slice().get(bytes);
            content.writeBytes(bytes);
        }

        @Override
        public void onPart(@Nullable String field, @Nullable String fileName, HttpFields headers) {
            String key = String.valueOf(field);
            String name = relative(fileName == null || fileName.isEmpty() ? key : fileName);
            // A browser sends an empty part for a file input that was left blank.
            if (content.size() > 0) {
                files.put(name, content.toByteArray());
                if (key.equals("model") && model == null) {
                    model = name;
                } else if (OPTION_OF_FIELD.containsKey(key)) {
                    options.put(OPTION_OF_FIELD.get(key), name);
                }
            }
            content.reset();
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
