// The page of `lanelight serve`. Names and messages come from uploads, so they only ever go into textContent and value.
import { curlOf, formOf, isEnvironment, mayBeModel, readChosen, readDropped } from "./uploads.js";

const element = (id) => document.getElementById(id);
const DEGREES_PER_PIXEL = 0.5;
const USUAL_ANGLES = { azimuth: 24, elevation: 18 };

let uploads = [];
// This is null until the user turns the model, so that the file's own camera is used. It keeps the fractions that the sliders round away.
let angles = null;
let pointer = null;
let rendering = false;
let outdated = false;

function report(text, failed) {
  element("status").textContent = text;
  element("status").classList.toggle("failed", failed);
}

function showPicture(isShown) {
  element("picture").hidden = !isShown;
  element("hint").hidden = isShown;
}

function showWarnings(warnings) {
  element("warnings").replaceChildren(...warnings.map((textContent) => Object.assign(document.createElement("li"), { textContent })));
}

function setAngles(chosen) {
  angles = chosen && {
    azimuth: Math.abs(chosen.azimuth) <= 180 ? chosen.azimuth : chosen.azimuth - 360 * Math.round(chosen.azimuth / 360),
    elevation: Math.min(Math.max(chosen.elevation, -90), 90),
  };
  for (const [key, degrees] of Object.entries(angles ?? USUAL_ANGLES)) {
    element(key).value = element(`${key}Number`).value = Math.round(degrees);
  }
}

// The service answers a failure with JSON, but a proxy in front of it may answer with anything.
async function reasonOf(response) {
  const answer = await response.json().catch(() => null);
  return answer?.error ?? `The server, or a proxy in front of it, answered with status ${response.status} and no picture.`;
}

async function requestPicture() {
  const sent = uploads;
  const keys = ["size", "look", "aov", "up", ...(angles ? ["azimuth", "elevation"] : [])].filter((key) => element(key).value);
  const url = new URL(`render?${new URLSearchParams(keys.map((key) => [key, element(key).value]))}`, location).href;
  const stem = sent.find(mayBeModel).path.replace(/^.*\/|\.[^./]*$/g, "");
  const name = element("aov").value === "color" ? `${stem}.png` : `${stem}.${element("aov").value}.png`;
  const token = element("token").value;
  const start = performance.now();
  const response = await fetch(url, { method: "POST", body: formOf(sent), headers: token ? { Authorization: `Bearer ${token}` } : {} }).catch(() => {
    throw new Error("The server cannot be reached.");
  });
  element("tokenRow").hidden &&= response.status !== 401;
  if (!response.ok || response.headers.get("Content-Type") !== "image/png") {
    throw new Error(await reasonOf(response));
  }
  const picture = await response.blob();
  if (sent === uploads) {
    URL.revokeObjectURL(element("picture").src);
    element("picture").src = element("download").href = URL.createObjectURL(picture);
    element("download").download = name;
    element("curl").value = curlOf(url, sent, token !== "", name);
    showWarnings(JSON.parse(response.headers.get("Lanelight-Warnings") ?? "[]"));
    showPicture(true);
    element("result").hidden = outdated;
    report(`Rendered in ${Math.round(performance.now() - start)} ms.`, false);
  }
}

// One request runs at a time. The changes that are made meanwhile are rendered together after it.
async function render() {
  outdated = uploads.some(mayBeModel);
  element("result").hidden = true;
  if (rendering) {
    return;
  }
  rendering = true;
  while (outdated) {
    outdated = false;
    report("Rendering…", false);
    await requestPicture().catch((failure) => {
      showPicture(false);
      showWarnings([]);
      report(failure.message, true);
    });
  }
  rendering = false;
}

// A new model replaces everything but an environment that was waiting for one. Other files join the model that is there.
function accept(given) {
  const empty = given.find(({ blob }) => blob.size === 0);
  const usable = given.filter(({ blob }) => blob.size > 0);
  if (empty && !usable.some(mayBeModel)) {
    throw new Error(`${empty.path} is empty.`);
  }
  if (usable.length === 0) {
    return;
  }
  if (usable.some(mayBeModel)) {
    uploads = uploads.some(mayBeModel) ? [] : uploads;
    element("up").value = "";
    setAngles(null);
    showPicture(false);
    showWarnings([]);
  }
  const isReplaced = (old) => usable.some((upload) => upload.path === old.path || (isEnvironment(upload) && isEnvironment(old)));
  uploads = [...uploads.filter((old) => !isReplaced(old)), ...usable];
  element("names").textContent = uploads.slice(0, 4).map(({ path }) => path).join(", ") + (uploads.length > 4 ? ` and ${uploads.length - 4} more` : "");
  if (!uploads.some(mayBeModel)) {
    report("There is no model among these files yet. Add one.", false);
  }
  render();
}

const open = (reading) => reading.then(accept).catch((failure) => report(failure.message, true));

element("controls").addEventListener("submit", (event) => event.preventDefault());
element("controls").addEventListener("change", ({ target }) => {
  if (target.id === "files") {
    open(readChosen(target.files));
    // An emptied chooser reports the same file again when it is chosen again.
    target.value = "";
    return;
  }
  if (target.type === "range" || target.type === "number") {
    const changed = Number.isFinite(target.valueAsNumber) ? { [target.id.replace("Number", "")]: target.valueAsNumber } : {};
    setAngles({ ...(angles ?? USUAL_ANGLES), ...changed });
  }
  render();
});
element("choose").addEventListener("click", () => element("files").click());
element("reset").addEventListener("click", () => {
  setAngles(null);
  render();
});
element("copy").addEventListener("click", () => {
  element("curl").select();
  // Browsers offer the clipboard's newer interface only over HTTPS and on loopback.
  navigator.clipboard?.writeText(element("curl").value).catch(() => {}) ?? document.execCommand("copy");
});
element("picture").addEventListener("pointerdown", (event) => {
  event.target.setPointerCapture(event.pointerId);
  pointer = event;
});
element("picture").addEventListener("pointermove", (event) => {
  if (pointer?.pointerId === event.pointerId && event.buttons === 1) {
    const { azimuth, elevation } = angles ?? USUAL_ANGLES;
    setAngles({
      azimuth: azimuth - (event.clientX - pointer.clientX) * DEGREES_PER_PIXEL,
      elevation: elevation + (event.clientY - pointer.clientY) * DEGREES_PER_PIXEL,
    });
    pointer = event;
    render();
  }
});
element("picture").addEventListener("lostpointercapture", () => (pointer = null));
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    element("stage").classList.toggle("over", type === "dragover");
    if (type === "drop") {
      open(readDropped(event.dataTransfer.items));
    }
  });
}

const api = await (await fetch("openapi.json")).json();
for (const key of ["look", "aov"]) {
  const choices = api.paths["/render"].post.parameters.find(({ name }) => name === key).schema.enum;
  element(key).replaceChildren(...choices.map((name) => new Option(name)));
}
