import { UNREACHABLE, ask, byId, counted, element, showProblem } from "./common.js";
import { clearFindings, showFindings } from "./findings.js";

const POLL_MILLISECONDS = 400;
const NAMES_SHOWN = 12;
const form = byId("upload");
const data = byId("data");
// The upload in hand: its request while it is being sent, then its address on the server.
let current = null;

function showChosen() {
  const names = [...data.files].map((file) => file.name);
  const more = names.length > NAMES_SHOWN ? " and more" : "";
  byId("chosen").textContent = names.length
    ? `${counted(names.length, "file")}: ${names.slice(0, NAMES_SHOWN).join(", ")}${more}`
    : "No files chosen.";
}

function showStep(text, fraction) {
  byId("working").hidden = false;
  if (byId("step").textContent !== text) byId("step").textContent = text;
  if (fraction === undefined) byId("bar").removeAttribute("value");
  else byId("bar").value = fraction;
}

function forget() {
  current?.request.abort();
  if (current?.address) fetch(current.address, { method: "DELETE", keepalive: true }).catch(() => {});
  current = null;
  byId("working").hidden = byId("results").hidden = byId("raw").hidden = true;
  for (const id of ["downloads", "query-rows"]) byId(id).replaceChildren();
  clearFindings();
  showProblem("");
}

function send(job, fields) {
  return new Promise((resolve, reject) => {
    const { request } = job;
    request.open("POST", "/jobs");
    request.responseType = "json";
    request.upload.onprogress = (event) => showStep("Uploading", event.loaded / event.total);
    request.onerror = () =>
      reject(new Error(`The files could not be sent. If one has changed since you chose it, or is a folder, choose the files again. Otherwise: ${UNREACHABLE}`));
    request.onload = () =>
      request.status === 202
        ? resolve(`/jobs/${request.response.id}`)
        : reject(new Error(request.response?.error ?? form.dataset.tooLarge));
    request.send(fields);
  });
}

async function follow(job) {
  for (;;) {
    const state = await ask(job.address);
    if (job !== current) return;
    showResults(job, state);
    if (state.finished) {
      byId("working").hidden = true;
      if (state.error) showProblem(state.error);
      return;
    }
    showStep(state.steps.at(-1) ?? "Waiting to start");
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
}

function showResults(job, state) {
  const list = byId("downloads");
  for (const file of state.downloads.slice(list.children.length)) {
    const link = { href: `${job.address}/files/${encodeURIComponent(file.name)}`, download: file.name };
    const about = element("span", { className: "quiet" }, file.about);
    list.append(element("li", {}, element("a", link, element("strong", {}, file.title), about)));
  }
  byId("summary").textContent = state.summary ?? "";
  byId("read").textContent = state.read ?? "";
  byId("raw").hidden = !state.raw;
  if (!job.hasFindings) showQueries(state.queries ?? { tally: "", rows: [] });
  if (state.counts && !job.hasFindings) {
    job.hasFindings = true;
    showFindings(job.address);
  }
  if (state.downloads.length && byId("results").hidden) {
    byId("results").hidden = false;
    byId("results-title").focus();
  }
}

function showQueries({ tally, rows }) {
  const names = ["query", "status", "site", "USUBJID", "about", "value", "reply", "question"];
  const cell = (query, name) =>
    element("td", {}, element("span", { className: name === "status" ? query.status : "" }, query[name]));
  byId("query-tally").textContent = tally;
  byId("query-rows").replaceChildren(...rows.map((query) => element("tr", {}, ...names.map((name) => cell(query, name)))));
  byId("queries").hidden = !rows.length;
}

byId("draft").addEventListener("click", () => {
  byId("mapping-name").value = "draft";
  byId("mapping-name").dispatchEvent(new Event("change"));
  form.requestSubmit();
});

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const fields = new FormData(form);
  fields.set("analyse", byId("analyse").checked ? "on" : "off");
  const bytes = [...fields.values()].reduce((sum, value) => sum + (value.size ?? 0), 0);
  if (!data.files.length) return showProblem("Choose at least one file of data.");
  if (bytes > Number(form.dataset.limit)) return showProblem(form.dataset.tooLarge);
  forget();
  const job = (current = { request: new XMLHttpRequest() });
  showStep("Uploading", 0);
  try {
    job.address = await send(job, fields);
    await follow(job);
  } catch (error) {
    if (job !== current) return;
    byId("working").hidden = true;
    showProblem(error.message);
  }
});

for (const id of ["cancel", "delete"]) {
  byId(id).addEventListener("click", () => {
    forget();
    data.focus();
  });
}

for (const field of ["mapping", "plan"]) {
  const showOwn = () => {
    const label = byId(`${field}-file`);
    label.hidden = label.querySelector("input").disabled = byId(`${field}-name`).value !== "file";
  };
  byId(`${field}-name`).addEventListener("change", showOwn);
  showOwn();
}

data.addEventListener("change", showChosen);
window.addEventListener("pagehide", forget);

// A file dropped anywhere on the page is data, unless it lands on another file field.
for (const kind of ["dragover", "dragleave", "drop"]) {
  window.addEventListener(kind, (event) => {
    if (event.target.type === "file") return;
    event.preventDefault();
    byId("drop").classList.toggle("over", kind === "dragover");
    if (kind !== "drop" || !event.dataTransfer.files.length) return;
    const folder = [...event.dataTransfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory);
    if (folder) return showProblem("A folder cannot be dropped. Drop the files inside it, or a zip of it.");
    data.files = event.dataTransfer.files;
    showChosen();
  });
}
