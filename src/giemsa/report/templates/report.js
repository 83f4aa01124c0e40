// The page is whole without this. It filters the contents, marks the place, and unfolds to print.
const chapters = [...document.querySelectorAll("nav details")];
const allOpen = chapters.every((chapter) => chapter.open);
const search = document.querySelector("nav input");
search.hidden = false;
search.addEventListener("input", () => {
  const words = search.value.toLowerCase().replace(/(table|figure)\s+(?=s\d)/, "$1-").split(/\s+/).filter(Boolean);
  for (const chapter of chapters) {
    const links = [...chapter.querySelectorAll("a")];
    for (const link of links) {
      const text = `${chapter.firstElementChild.textContent} ${link.textContent} ${link.dataset.words} `;
      const has = (word) => text.toLowerCase().includes(/^(table|figure)-s\d+$/.test(word) ? `${word} ` : word);
      link.hidden = !words.every(has);
    }
    chapter.hidden = links.every((link) => link.hidden);
    chapter.open = allOpen || words.length > 0 || chapter.querySelector(".here") !== null;
  }
  document.querySelector("nav .nothing").hidden = !chapters.every((chapter) => chapter.hidden);
});

const watcher = new IntersectionObserver((changes) => {
  for (const change of changes) {
    const link = document.querySelector(`nav a[href="#${change.target.id}"]`);
    link.classList.toggle("here", change.isIntersecting);
    // Where the contents stand above the page, folding them would move what is being read.
    const beside = getComputedStyle(link.closest("nav")).position === "fixed";
    if (change.isIntersecting && beside && !search.value) {
      chapters.forEach((chapter) => (chapter.open = allOpen || chapter.contains(link)));
      link.scrollIntoView({ block: "nearest" });
    }
  }
}, { rootMargin: "-10% 0px -89% 0px" });
document.querySelectorAll("article").forEach((article) => watcher.observe(article));

let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open]):not(.definitions)")];
  folded.forEach((each) => (each.open = true));
});
addEventListener("afterprint", () => folded.forEach((each) => (each.open = false)));
