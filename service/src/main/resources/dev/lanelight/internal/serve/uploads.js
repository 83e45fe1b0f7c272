// Reads what the user chooses or drops, and describes it to the service. An upload is {path, blob}.
const ENVIRONMENT = /\.(hdr|exr)$/i;
const COMPANION = /\.(hdr|exr|png|jpe?g|webp|tga|bmp|tiff?|dds|ktx2?|mtl|bin|bake)$/i;

export const isEnvironment = ({ path }) => ENVIRONMENT.test(path);
// The service knows a model by its content, so any file may be one unless its name says that it is not.
export const mayBeModel = ({ path }) => !COMPANION.test(path);
const fieldOf = (upload, uploads) => (upload === uploads.findLast(isEnvironment) ? "env" : "files");

// The bytes are copied at once, because a browser refuses to send a file that has been saved again since it was chosen.
async function copy(file, path = file.name) {
  try {
    return { path, blob: new Blob([await file.arrayBuffer()]) };
  } catch {
    throw new Error(`${path} cannot be read.`);
  }
}

async function walk(entry) {
  if (entry.isFile) {
    return [await copy(await new Promise(entry.file.bind(entry)), entry.fullPath.slice(1))];
  }
  const reader = entry.createReader();
  const uploads = [];
  for (let batch; (batch = await new Promise(reader.readEntries.bind(reader))).length > 0; ) {
    uploads.push(...(await Promise.all(batch.filter(({ name }) => !name.startsWith(".")).map(walk))).flat());
  }
  return uploads;
}

export const readChosen = (files) => Promise.all([...files].map((file) => copy(file)));

export async function readDropped(items) {
  const reading = [...items].filter(({ kind }) => kind === "file").map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? walk(entry) : copy(item.getAsFile());
  });
  const uploads = (await Promise.all(reading)).flat();
  if (reading.length > 0 && uploads.length === 0) {
    throw new Error("That folder is empty.");
  }
  return uploads;
}

export function formOf(uploads) {
  const form = new FormData();
  for (const upload of uploads) {
    form.append(fieldOf(upload, uploads), upload.blob, upload.path);
  }
  return form;
}

// Each name is quoted twice: for curl, which gives commas and semicolons a meaning, and for the shell.
export function curlOf(url, uploads, hasToken, output) {
  const forShell = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const forCurl = (text) => `"${text.replace(/["\\]/g, "\\$&")}"`;
  const fields = uploads.map((upload) => {
    const name = forCurl(upload.path);
    return `-F ${forShell(`${fieldOf(upload, uploads)}=@${name}${upload.path.includes("/") ? `;filename=${name}` : ""}`)}`;
  });
  const token = hasToken ? ['-H "Authorization: Bearer $LANELIGHT_TOKEN"'] : [];
  return ["curl --fail-with-body", ...token, ...fields, forShell(url), "-o", forShell(`./${output}`)].join(" ");
}
