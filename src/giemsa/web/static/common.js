export const byId = (id) => document.getElementById(id);

// Text from files only ever becomes a text node.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export const UNREACHABLE = "giemsa does not answer. Start it again with `giemsa serve`, and reload this page.";

export async function ask(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Error(UNREACHABLE);
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

export function showProblem(message) {
  const problem = byId("problem");
  problem.hidden = !message;
  problem.textContent = message;
  if (message) problem.focus();
}
