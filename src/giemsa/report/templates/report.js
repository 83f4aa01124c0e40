// The page is whole without this. It filters the contents, marks the place, and unfolds to print.
const search = document.querySelector("nav input");
search.hidden = false;
search.addEventListener("input", () => {
  const words = search.value.toLowerCase().split(/\s+/);
  for (const topic of document.querySelectorAll("nav > div")) {
    const links = [...topic.children];
    for (const link of links) {
      const text = `${links[0].textContent} ${link.textContent}`.toLowerCase();
      link.hidden = !words.every((word) => text.includes(word));
    }
    links[0].hidden = links.every((link) => link.hidden);
  }
});

const watcher = new IntersectionObserver((changes) => {
  for (const change of changes) {
    const link = document.querySelector(`nav a[href="#${change.target.id}"]`);
    link.classList.toggle("here", change.isIntersecting);
  }
}, { rootMargin: "-10% 0px -89% 0px" });
document.querySelectorAll("article").forEach((article) => watcher.observe(article));

let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open]):not(.definitions)")];
  folded.forEach((each) => (each.open = true));
});
addEventListener("afterprint", () => folded.forEach((each) => (each.open = false)));
