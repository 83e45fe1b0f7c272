// The page of `lanelight serve`. Names and messages come from uploads, so they only ever go into textContent.
const element = (id) => document.getElementById(id);
const DEGREES_PER_PIXEL = 0.5;

let files = [];
// The file's own camera is used until the user turns the model.
let turned = false;
let rendering = false;
let outdated = false;

function request() {
  const query = new URLSearchParams();
  for (const key of ["size", "look", "aov", ...(turned ? ["azimuth", "elevation"] : [])]) {
    query.set(key, element(key).value);
  }
  const body = new FormData();
  for (const file of files) {
    body.append(/\.(hdr|exr)$/i.test(file.name) ? "env" : "files", file);
  }
  const token = element("token").value;
  return fetch(`render?${query}`, { method: "POST", body, headers: token ? { Authorization: `Bearer ${token}` } : {} });
}

function report(text, failed) {
  element("status").textContent = text;
  element("status").classList.toggle("failed", failed);
}

async function show(response, milliseconds) {
  const warnings = JSON.parse(response.headers.get("Lanelight-Warnings") ?? "[]");
  element("warnings").replaceChildren(
    ...warnings.map((textContent) => Object.assign(document.createElement("li"), { textContent })),
  );
  element("picture").hidden = element("download").hidden = !response.ok;
  element("hint").hidden = response.ok;
  if (!response.ok) {
    element("tokenRow").hidden &&= response.status !== 401;
    report((await response.json()).error, true);
    return;
  }
  const previous = element("picture").src;
  element("picture").src = element("download").href = URL.createObjectURL(await response.blob());
  element("download").download = `${element("aov").value}.png`;
  URL.revokeObjectURL(previous);
  report(`Rendered in ${Math.round(milliseconds)} ms.`, false);
}

// One request runs at a time. The changes that are made meanwhile are rendered together after it.
async function render() {
  outdated = files.length > 0;
  if (rendering) {
    return;
  }
  rendering = true;
  while (outdated) {
    outdated = false;
    report("Rendering…", false);
    const start = performance.now();
    try {
      await show(await request(), performance.now() - start);
    } catch (failure) {
      report(`The request failed: ${failure.message}`, true);
    }
  }
  rendering = false;
}

function open(chosen) {
  files = [...chosen];
  turned = false;
  render();
}

function turnBy(right, down) {
  const azimuth = element("azimuth").valueAsNumber - right * DEGREES_PER_PIXEL;
  element("azimuth").value = ((((azimuth + 180) % 360) + 360) % 360) - 180;
  element("elevation").value = element("elevation").valueAsNumber + down * DEGREES_PER_PIXEL;
  turned = true;
  render();
}

element("controls").addEventListener("submit", (event) => event.preventDefault());
element("controls").addEventListener("change", ({ target }) => {
  turned ||= target.type === "range";
  if (target.id === "files") {
    open(target.files);
  } else {
    render();
  }
});
element("picture").addEventListener("pointerdown", (event) => event.target.setPointerCapture(event.pointerId));
element("picture").addEventListener("pointermove", (event) => {
  if (event.buttons === 1) {
    turnBy(event.movementX, event.movementY);
  }
});
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    element("stage").classList.toggle("over", type === "dragover");
    if (type === "drop") {
      open(event.dataTransfer.files);
    }
  });
}

const api = await (await fetch("openapi.json")).json();
const buffers = api.paths["/render"].post.parameters.find(({ name }) => name === "aov").schema.enum;
element("aov").replaceChildren(...buffers.map((name) => new Option(name)));
