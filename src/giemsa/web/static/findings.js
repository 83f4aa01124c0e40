import { ask, byId, counted, element, showProblem } from "./common.js";

const FILTERS = { study: "All studies", severity: "All severities", rule: "All rules" };
let address = null;
let page = 1;
let latest = 0;

export function showFindings(jobAddress) {
  address = jobAddress;
  return load(1);
}

export function clearFindings() {
  address = null;
  latest += 1;
  byId("findings").hidden = true;
  for (const id of ["rows", ...Object.keys(FILTERS)]) byId(id).replaceChildren();
}

async function load(wanted) {
  const request = ++latest;
  const query = new URLSearchParams({ page: wanted });
  for (const name in FILTERS) query.set(name, byId(name).value);
  try {
    const answer = await ask(`${address}/findings?${query}`);
    if (request === latest) draw(answer);
  } catch (error) {
    if (request === latest) showProblem(error.message);
  }
}

function draw(answer) {
  page = answer.page;
  for (const [name, all] of Object.entries(FILTERS)) drawChoices(byId(name), all, answer.choices[name]);
  byId("rows").replaceChildren(...answer.rows.map(row));
  byId("count").textContent = `${answer.matching.toLocaleString("en")} of ${counted(answer.total, "finding")}`;
  byId("page").textContent = `Page ${page} of ${answer.pages}`;
  byId("pages").hidden = answer.pages === 1;
  // Not `disabled`, which would drop the keyboard's place.
  byId("previous").ariaDisabled = page === 1;
  byId("next").ariaDisabled = page === answer.pages;
  byId("findings").hidden = answer.total === 0;
}

function drawChoices(select, all, choices) {
  const chosen = select.value;
  const options = choices.map(([value, count]) => new Option(`${value} (${count.toLocaleString("en")})`, value));
  select.replaceChildren(new Option(all, ""), ...options);
  select.value = chosen;
}

function row(finding) {
  const badge = element("span", { className: finding.severity }, finding.severity);
  const texts = ["rule", "STUDYID", "USUBJID", "variable", "value", "effect", "message"].map((name) =>
    element("span", {}, finding[name]),
  );
  return element("tr", {}, ...[badge, ...texts].map((content) => element("td", {}, content)));
}

for (const name in FILTERS) byId(name).addEventListener("change", () => load(1));
byId("previous").addEventListener("click", () => load(page - 1));
byId("next").addEventListener("click", () => load(page + 1));
